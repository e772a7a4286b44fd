require 'yaml/implicit'

module YAML
  # Makes Ruby objects from the nodes of one document.
  class Constructor
    SCALAR_TYPES = {
      'null' => proc { nil },
      'bool' => proc { |text| Implicit.value_of(text) == true },
      'int' => proc { |text| Implicit.value_of(text).to_i },
      'float' => proc { |text| Implicit.value_of(text).to_f },
      'timestamp' => proc { |text| Implicit.value_of(text) },
      'binary' => proc { |text| text.unpack('m').first }
    }

    def self.core_type?(name)
      SCALAR_TYPES.key?(name) || YAML.tagged_classes.key?(CORE_TAG + name)
    end

    def self.assign_variables(object, variables)
      variables.each { |name, value| object.instance_variable_set("@#{name}".squeeze('@'), value) }
      object
    end

    def initialize
      @objects = {}
    end

    def construct(node)
      @objects.fetch(node) do
        object = node.type_id ? construct_tagged(node) : contents(node)
        node.anchor ? @objects[node] = object : object
      end
    end

    # The object for a value under a tag. The block gives the value if it is not at hand, and is
    # passed the object first, when that can exist while it is still empty.
    def convert(tag, value = nil, &loader)
      loader ||= proc { value }
      handler = YAML.tag_handlers[tag]
      return handler.call(tag, loader.call(nil)) if handler
      scalar_type = tag.index(CORE_TAG) == 0 && SCALAR_TYPES[YAML.shorten_tag(tag)[/[^#]*/]]
      return scalar_type.call(loader.call(nil).to_s) if scalar_type
      base_tag, class_name = split_tag(tag)
      return unknown(tag, loader.call(nil)) unless base_tag
      handler = YAML.tag_handlers[base_tag]
      return handler.call(tag, loader.call(nil)) if handler
      instantiate(YAML.tagged_classes[base_tag], class_name, tag, loader)
    end

    private

    def construct_tagged(node)
      convert(node.type_id) do |object|
        @objects[node] = object if object
        contents(node)
      end
    end

    def contents(node)
      case node.kind
      when :seq then fill_array(announce(node, []), node)
      when :map then fill_hash(announce(node, {}), node)
      else node.style == :plain && !node.type_id ? Implicit.value_of(node.value) : node.value
      end
    end

    # A collection may hold an alias of itself, so it is known before it is filled.
    def announce(node, collection)
      @objects[node] ||= collection if node.anchor
      collection
    end

    def fill_array(array, node)
      node.value.each { |item| array << construct(item) }
      array
    end

    def fill_hash(hash, node)
      node.pairs.each do |key, item|
        name = construct(key)
        value = construct(item)
        is_special = key.style == :plain && !key.type_id
        if is_special && name == '<<' && [value].flatten.all? { |other| Hash === other }
          [value].flatten.each { |other| hash.update(other) { |_, own, _| own } }
        elsif is_special && name == '='
          hash.default = value
        else
          hash[name] = value
        end
      end
      hash
    end

    # The longest registered tag that this one extends, and the class name that follows it.
    def split_tag(tag)
      known = (YAML.tagged_classes.keys + YAML.tag_handlers.keys).select do |base|
        tag == base || tag.index("#{base}:") == 0
      end
      base = known.max
      [base, tag[base.size + 1..-1]] if base
    end

    def instantiate(base_class, class_name, tag, loader)
      klass = class_name ? find_class(base_class, class_name) : base_class
      if klass.nil?
        return Object.new(class_name, loader.call(nil)) if base_class == ::Object
        klass = base_class
      end
      return klass.yaml_new(klass, tag, loader.call(nil)) if klass.respond_to?(:yaml_new)
      object = klass.allocate
      fill_object(object, tag, loader.call(object))
    end

    def find_class(base_class, name)
      YAML.class_named(base_class.yaml_tag_read_class(name))
    rescue NameError
      nil
    end

    def fill_object(object, tag, value)
      if object.respond_to?(:yaml_initialize)
        object.yaml_initialize(tag, value)
      elsif Hash === value
        Constructor.assign_variables(object, value)
      end
      object
    end

    def unknown(tag, value)
      scheme, rest = tag.split(':', 2)
      return PrivateType.new(rest, value) if scheme == 'x-private'
      domain, type = rest.to_s.split(':', 2)
      DomainType.new(domain, type, value)
    end
  end
end
