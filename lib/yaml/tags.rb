# Tags: their short and full forms, and the classes and blocks that are registered for them.
module YAML
  CORE_TAG = 'tag:yaml.org,2002:'
  RUBY_TAG = 'tag:ruby.yaml.org,2002:'

  @tagged_classes = {}
  @tag_handlers = {}

  class << self
    attr_reader :tagged_classes, :tag_handlers

    def tag_class(tag, klass)
      tagged_classes[tag] = klass
    end

    # Each of these takes a block, which gets the tag and the loaded value and makes the object.
    def add_domain_type(domain, type, &handler)
      tag_handlers["tag:#{domain}:#{type}"] = handler
      nil
    end

    def add_builtin_type(type, &handler)
      add_domain_type('yaml.org,2002', type, &handler)
    end

    def add_ruby_type(type, &handler)
      add_domain_type('ruby.yaml.org,2002', type, &handler)
    end

    def add_private_type(type, &handler)
      tag_handlers["x-private:#{type}"] = handler
      nil
    end

    # The full form of a tag as it is written after "!".
    def tagurize(tag)
      return tag unless tag.respond_to?(:to_str)
      case tag.to_str
      when /\A(?:tag|x-private):/ then tag
      when /\A!/ then "x-private:#{$'}"
      when %r{\A([\w.-]+,[\d-]+)/} then "tag:#{$1}:#{$'}"
      when %r{\A([\w-]+)/} then "tag:#{$1}.yaml.org,2002:#{$'}"
      else CORE_TAG + tag
      end
    end

    def shorten_tag(tag)
      case tag
      when /\Atag:yaml\.org,2002:/ then $'
      when /\Atag:([\w-]+)\.yaml\.org,2002:/, /\Atag:([^:]+):/ then "#{$1}/#{$'}"
      when /\Ax-private:/ then "!#{$'}"
      else tag
      end
    end

    # Splits "tag:domain:type:Some::Class" into the type and the class.
    def read_type_class(tag, default_class)
      type, class_name = tag.split(':', 4).values_at(2, 3)
      [type, class_name ? class_named(class_name) : default_class]
    end

    def class_named(name)
      name.split('::').inject(::Object) { |scope, part| scope.const_get(part) }
    end
  end
end

class Module
  # Gives this class a tag. Unless told otherwise, a subclass has the same with its name added.
  def yaml_as(tag, name_subclasses = true)
    owner = self
    define_method(:taguri) do
      next @taguri if defined?(@taguri) && @taguri
      next to_yaml_type if respond_to?(:to_yaml_type)
      name_subclasses && self.class != owner ? "#{tag}:#{self.class.yaml_tag_class_name}" : tag
    end
    YAML.tag_class(tag, self)
  end

  def yaml_tag_class_name
    name
  end

  def yaml_tag_read_class(name)
    name
  end
end
