module YAML
  # The nodes of a document, which is a graph when it has aliases. They keep Syck's names.
  module Syck
    class Node
      # `type_id` is the tag in full, and `style` is :plain, :inline, :quote2 and so on.
      attr_accessor :type_id, :value, :style, :anchor

      def initialize(type_id, value, style = nil)
        @type_id, @value, @style, @anchor = type_id, value, style, nil
      end

      # The Ruby object that the node stands for.
      def transform
        Constructor.new.construct(self)
      end
    end

    class Scalar < Node
      def kind
        :scalar
      end
    end

    class Seq < Node
      def kind
        :seq
      end

      def [](index)
        value[index]
      end
    end

    class Map < Node
      # The [key, value] nodes in the document's order.
      attr_reader :pairs

      def initialize(type_id, pairs, style = nil)
        super
        @pairs = pairs
      end

      def kind
        :map
      end

      def value
        pairs.inject({}) { |hash, (key, node)| hash.update(key => node) }
      end

      def [](name)
        pairs.find { |key, _| key.transform == name }.to_a[1]
      end
    end

    # What an alias without an anchor loads as.
    BadAlias = Struct.new(:name)
  end
end
