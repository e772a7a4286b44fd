# The errors of YAML, and the types that have no Ruby counterpart.
module YAML
  class Error < StandardError; end
  class ParseError < Error; end
  class TypeError < StandardError; end

  # A value whose tag nobody has registered. It dumps with the same tag.
  module UnknownType
    def to_yaml(options = {})
      YAML.quick_emit(self, options) { |out| out.retag(value, taguri) }
    end
  end

  class DomainType
    include UnknownType
    attr_accessor :domain, :type_id, :value

    def initialize(domain, type_id, value)
      @domain, @type_id, @value = domain, type_id, value
    end

    def taguri
      "tag:#{domain}:#{type_id}"
    end
  end

  class PrivateType
    include UnknownType
    attr_accessor :type_id, :value

    def initialize(type_id, value)
      @type_id, @value = type_id, value
    end

    def taguri
      "x-private:#{type_id}"
    end
  end

  # A !ruby/object whose class is not defined. As in 1.8, #class is that class's name.
  class Object
    include UnknownType
    attr_accessor :class, :ivars
    alias value ivars

    def initialize(class_name, ivars)
      @class, @ivars = class_name, ivars
    end

    def taguri
      "tag:ruby.yaml.org,2002:object:#{@class}"
    end
  end

  # Ordered [key, value] pairs, in which a key may repeat.
  module PairList
    def self.included(list)
      def list.[](*keys_and_values)
        pairs = new
        keys_and_values.each_slice(2) { |key, value| pairs[key] = value }
        pairs
      end
    end

    def has_key?(key)
      !assoc(key).nil?
    end

    def to_yaml(options = {})
      YAML.quick_emit(self, options) do |out|
        out.seq(taguri, to_yaml_style) { |seq| each { |key, value| seq.add(key => value) } }
      end
    end
  end

  class Pairs < Array
    include PairList

    def [](key)
      assoc(key).to_a
    end

    def []=(key, value)
      push([key, value])
    end
  end

  class Omap < Array
    include PairList

    def [](key)
      assoc(key).to_a[1]
    end

    def []=(key, value)
      pair = assoc(key)
      pair ? pair[1] = value : push([key, value])
    end
  end

  class Set < Hash; end
end
