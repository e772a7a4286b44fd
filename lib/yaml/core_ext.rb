# How the built-in classes are dumped (to_yaml) and loaded (yaml_new or yaml_initialize).

require 'yaml/core_tags'

class Object
  attr_writer :taguri

  def to_yaml_style
    defined?(@to_yaml_style) ? @to_yaml_style : nil
  end

  def to_yaml_properties
    instance_variables.sort
  end

  def to_yaml(options = {})
    yaml_fields(options, [], '')
  end

  private

  # A map of the [name, value] pairs that make up an object, and then of its variables.
  def yaml_fields(options, pairs, sigil = '@')
    variables = to_yaml_properties.map do |name|
      [name.to_s.sub('@', sigil), instance_variable_get(name)]
    end
    yaml_map(options, pairs + variables)
  end

  def yaml_map(options, pairs)
    YAML.quick_emit(self, options) do |out|
      out.map(taguri, to_yaml_style) { |map| pairs.each { |key, value| map.add(key, value) } }
    end
  end

  def yaml_scalar(options, text, tag = taguri, style = :plain)
    YAML.quick_emit(nil, options) { |out| out.scalar(tag, text, style) }
  end
end

class Class
  def to_yaml(options = {})
    raise TypeError, "can't dump anonymous class #{self.class}"
  end
end

class Hash
  def yaml_initialize(tag, value)
    return update(value) if Hash === value
    raise YAML::TypeError, "Invalid map explicitly tagged #{tag}: #{value.inspect}"
  end

  def to_yaml(options = {})
    yaml_map(options, self)
  end
end

class Array
  def yaml_initialize(tag, value)
    concat(value.to_a)
  end

  def to_yaml(options = {})
    YAML.quick_emit(self, options) do |out|
      out.seq(taguri, to_yaml_style) { |seq| each { |item| seq.add(item) } }
    end
  end
end

[YAML::Omap, YAML::Pairs].each do |list|
  list.class_eval do
    def yaml_initialize(tag, maps)
      maps.each { |map| concat(map.to_a) }
    end
  end
end

class String
  def self.yaml_new(klass, tag, value)
    return klass.allocate.replace(value) unless Hash === value
    YAML::Constructor.assign_variables(klass.allocate.replace(value.delete('str')), value)
  end

  # Text has no null byte, and is at least 70% printable.
  def is_binary_data?
    return if empty?
    printable = count(" -~\r\n")
    include?("\0") || printable * 10 < size * 7
  end

  def to_yaml(options = {})
    return yaml_fields(options, [['str', String.new(self)]]) unless to_yaml_properties.empty?
    return yaml_scalar(options, self, taguri, to_yaml_style) unless is_binary_data?
    yaml_scalar(options, [self].pack('m'), 'tag:yaml.org,2002:binary', nil)
  end
end

class Symbol
  def self.yaml_new(klass, tag, name)
    name.to_sym
  end

  def to_yaml(options = {})
    name = to_s
    return yaml_scalar(options, inspect, nil) if name =~ /\A[ -~]+\z/n && name !~ /[#"\\]|[:,]\s/n
    yaml_scalar(options, name, taguri, :quote2)
  end
end

class Range
  def self.yaml_new(klass, tag, value)
    value = yaml_ends(value) if String === value
    range = klass.new(value.delete('begin'), value.delete('end'), value.delete('excl'))
    YAML::Constructor.assign_variables(range, value)
  end

  def self.yaml_ends(text)
    first, dots, last = text.partition(/\.\.\.?/)
    raise YAML::TypeError, "Invalid Range: #{text.inspect}" if dots.empty?
    { 'begin' => YAML.load(first), 'end' => YAML.load(last), 'excl' => dots == '...' }
  end
  private_class_method :yaml_ends

  def to_yaml(options = {})
    yaml_fields(options, [['begin', first], ['end', last], ['excl', exclude_end?]])
  end
end

class Regexp
  def self.yaml_new(klass, tag, value)
    variables = Hash === value ? value : { 'regexp' => value }
    literal = %r{\A/(.*)/([mix]*)([nesu]?)\z}mn.match(variables.delete('regexp'))
    raise YAML::TypeError, "Invalid Regular expression: #{value.inspect}" unless literal
    source, letters, code = literal.captures
    bits = { 'i' => IGNORECASE, 'x' => EXTENDED, 'm' => MULTILINE }
    options = letters.chars.inject(0) { |sum, letter| sum | bits[letter] }
    YAML::Constructor.assign_variables(klass.new(source, options, code), variables)
  end

  def to_yaml(options = {})
    return yaml_fields(options, [['regexp', inspect]]) unless to_yaml_properties.empty?
    yaml_scalar(options, inspect, taguri, nil)
  end
end

class Struct
  def self.yaml_tag_class_name
    name.sub(/\AStruct::/, '')
  end

  def self.yaml_tag_read_class(name)
    constants.include?(name) ? "Struct::#{name}" : name
  end

  # A Struct class that does not exist is made up from the fields.
  def self.yaml_new(klass, tag, fields)
    raise YAML::TypeError, "Invalid Ruby Struct: #{fields.inspect}" unless Hash === fields
    variables, members = fields.partition { |name, _| name.to_s[0] == ?@ }
    klass = new(*tag.split(':', 4)[3, 1] + members.map { |name, _| name.to_sym }) if klass == Struct
    struct = klass.allocate
    members.each { |name, value| struct[name] = value if klass.members.include?(name.to_s) }
    YAML::Constructor.assign_variables(struct, variables)
  end

  def to_yaml(options = {})
    yaml_fields(options, members.zip(values))
  end
end

class Exception
  def self.yaml_new(klass, tag, fields)
    error = klass.allocate
    Exception.instance_method(:initialize).bind(error).call(fields.delete('message'))
    YAML::Constructor.assign_variables(error, fields)
  end

  def to_yaml(options = {})
    yaml_fields(options, [['message', message]], '')
  end
end

class Time
  def to_yaml(options = {})
    hours, minutes = (utc_offset.abs / 60).divmod(60)
    zone = utc? ? 'Z' : format('%s%02d:%02d', utc_offset < 0 ? '-' : '+', hours, minutes)
    fraction = usec == 0 ? '' : format('.%06d', usec)
    yaml_scalar(options, "#{strftime('%Y-%m-%d %H:%M:%S')}#{fraction} #{zone}", nil)
  end
end

class Date
  def to_yaml(options = {})
    yaml_scalar(options, to_s)
  end
end

class Float
  def to_yaml(options = {})
    yaml_scalar(options, to_s.sub('Infinity', '.Inf').sub('NaN', '.NaN'))
  end
end

[Integer, TrueClass, FalseClass, NilClass].each do |klass|
  klass.class_eval do
    def to_yaml(options = {})
      yaml_scalar(options, to_s)
    end
  end
end
