require 'yaml/events'
require 'yaml/constructor'
require 'yaml/node'
require 'yaml/syck_dialect'

module YAML
  # Reads documents as objects or, with :Model => :Generic, as nodes.
  class Parser
    def initialize(options = {})
      @gives_nodes = options[:Model] == :Generic
    end

    def load(source)
      load_documents(source) { |document| return document }
      false
    end

    def load_documents(source)
      text = read(source)
      @tainted = text.tainted?
      @events = Events.new(SyckDialect.mask(text))
      @anchors = {}
      while (node = next_node)
        yield @gives_nodes ? node : node.transform
      end
    end

    private

    def read(source)
      return source.to_str if source.respond_to?(:to_str)
      raise ::TypeError, 'instance of IO needed' unless source.respond_to?(:read)
      source.read || ''
    end

    # Nil at the end of a collection.
    def next_node
      kind, anchor, tag, text, plain = @events.next
      case kind
      when :scalar then remember(anchor, scalar(tag, text, plain))
      when :seq then fill_seq(remember(anchor, Syck::Seq.new(full_tag(tag), [])))
      when :map then fill_map(remember(anchor, Syck::Map.new(full_tag(tag), [])))
      when :alias then @anchors[anchor] || Syck::Scalar.new(nil, Syck::BadAlias.new(anchor))
      end
    end

    def scalar(tag, text, plain)
      text = SyckDialect.unmask(text)
      text.taint if @tainted
      Syck::Scalar.new(full_tag(tag), text, plain || tag == '!' ? :plain : :quote2)
    end

    def fill_seq(seq)
      while (item = next_node)
        seq.value << item
      end
      seq
    end

    def fill_map(map)
      while (key = next_node)
        map.pairs << [key, next_node]
      end
      map
    end

    def remember(anchor, node)
      @anchors[node.anchor = anchor] = node if anchor
      node
    end

    # "!!name" is a private type to Syck and a core type to later YAML. Both are honoured.
    def full_tag(tag)
      return if tag.nil? || tag == '!'
      return YAML.tagurize(tag[1..-1]) if tag[0] == ?!
      name = YAML.shorten_tag(tag)
      tag == CORE_TAG + name && !Constructor.core_type?(name) ? "x-private:#{name}" : tag
    end
  end

  Syck::Parser = Parser
end
