# The tags of the built-in classes. A class loads from each of its tags, and dumps with the last.
module YAML
  { ::Object => %w[ruby/object], ::Hash => %w[ruby/hash map], ::Array => %w[ruby/array seq],
    ::String => %w[ruby/string str], ::Symbol => %w[ruby/symbol ruby/sym], ::Float => %w[float],
    ::Range => %w[ruby/range], ::Regexp => %w[ruby/regexp], ::Struct => %w[ruby/struct],
    ::Exception => %w[ruby/exception], ::Time => %w[timestamp],
    Omap => %w[omap], Pairs => %w[pairs], Set => %w[set] }.each do |klass, tags|
    tags.each { |tag| klass.yaml_as(tagurize(tag)) }
  end

  # The subclasses of these, such as Fixnum, have the same tag.
  { ::Integer => 'int', ::TrueClass => 'bool#yes', ::FalseClass => 'bool#no', ::NilClass => 'null',
    ::Date => 'timestamp#ymd' }.each { |klass, tag| klass.yaml_as(tagurize(tag), false) }
end
