require 'yaml/node'
require 'yaml/writer'

module YAML
  # Turns objects into nodes by calling their to_yaml, which calls back with #scalar, #seq or #map.
  # The outermost call gives the document's text, and the inner ones give nodes.
  class Emitter
    # What the block of #seq or #map adds objects to.
    class Collection
      def initialize(emitter, node, entries)
        @emitter, @node, @entries = emitter, node, entries
      end

      # Takes an item, or a key and a value.
      def add(*objects)
        nodes = objects.map { |object| @emitter.represent(object) }
        @entries << (@node.kind == :map ? nodes : nodes.first)
        self
      end

      def style=(style)
        @node.style = style
      end
    end

    def initialize(target = nil)
      reset(target)
    end

    # `target` may be an IO to write to.
    def reset(target = nil)
      @io = target.respond_to?(:write) ? target : nil
      @nodes = {}
      @kept_alive = []
      @anchor_count = 0
      @depth = 0
      @identity = nil
      self
    end

    def emit(identity = nil, &block)
      node = node_for(identity, &block)
      return node if @depth > 0
      text = Writer.new.document(node)
      @io ? @io << text : text
    end

    def represent(object)
      @kept_alive << object
      node = object.to_yaml(self)
      Syck::Node === node ? node : represent(YAML.load(node))
    end

    def scalar(tag, text, style = nil)
      register(Syck::Scalar.new(tag, text.to_s, style))
    end

    def seq(tag, style = nil)
      node = register(Syck::Seq.new(tag, [], style))
      yield Collection.new(self, node, node.value)
      node
    end

    def map(tag, style = nil)
      node = register(Syck::Map.new(tag, [], style))
      yield Collection.new(self, node, node.pairs)
      node
    end

    # The node of `object` under another tag.
    def retag(object, tag)
      node = represent(object).dup
      node.type_id = tag
      node
    end

    private

    def node_for(identity)
      key = identity.nil? || Integer === identity ? identity : identity.__id__
      return aliased(@nodes[key]) if @nodes[key]
      begin
        @depth += 1
        @identity = key
        yield self
      ensure
        @depth -= 1
      end
    end

    # The first node that an object makes stands for it, even while it is being filled.
    def register(node)
      @nodes[@identity] = node if @identity
      @identity = nil
      node
    end

    def aliased(node)
      node.anchor ||= format('id%03d', @anchor_count += 1)
      node
    end
  end

  Syck::Emitter = Emitter
end
