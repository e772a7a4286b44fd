require 'yaml/implicit'

module YAML
  # Lays out nodes as Syck does, down to its trailing spaces and blank lines.
  class Writer
    UNWRITTEN_TAGS = %w[str seq map null int float bool bool#yes bool#no timestamp
                        timestamp#ymd].map { |name| CORE_TAG + name }
    STRING_TAG = CORE_TAG + 'str'
    LONGEST_SIMPLE_KEY = 1000

    UNPRINTABLE = /[^\n\r -~]/n
    NOT_PLAIN = /\A(?:[\s\[\]{},!*&|>'"\#%@:^] | [-?](?:\s|\z) | (?:---|\.\.\.)\s)
                 | [:,](?:\s|\z) | \s\# | \s\z | [\n\r]/xn
    NOT_LITERAL = /\A\s|^(?:---|\.\.\.)(?:\s|\z)|\r/n
    ESCAPES = {
      '"' => '\"', '\\' => '\\\\', "\0" => '\0', "\a" => '\a', "\b" => '\b', "\e" => '\e',
      "\f" => '\f', "\n" => '\n', "\r" => '\r', "\t" => '\t', "\v" => '\v'
    }

    def self.quote(text)
      '"' + text.gsub(/["\\]|[^ -~]/n) { |byte| ESCAPES[byte] || format('\x%02X', byte[0]) } + '"'
    end

    def document(node)
      @text = '--- '
      @written = {}
      write(node, '', :document)
      @text << "\n"
    end

    private

    # `place` is :document, :item, :key, :value or :inline. `indent` is for the node's own lines.
    def write(node, indent, place)
      return @text << "*#{node.anchor}" if @written[node]
      @written[node] = true if node.anchor
      properties = properties_of(node)
      @text << properties
      if node.kind == :scalar
        @text << scalar(node, indent, place)
      elsif place == :inline || node.style == :inline || entries_of(node).empty?
        write_inline(node, place)
      else
        indent = indent[2..-1] if node.kind == :seq && place == :value && properties.empty?
        write_block(node, indent, place == :item && properties.empty?)
      end
    end

    def properties_of(node)
      properties = node.anchor ? "&#{node.anchor} " : ''
      tag = node.type_id
      implied = UNWRITTEN_TAGS.include?(tag) && (tag != STRING_TAG || node.kind == :scalar)
      return properties if tag.nil? || implied
      properties + (tag[0] == ?! ? "#{tag} " : "!#{YAML.shorten_tag(tag)} ")
    end

    def entries_of(node)
      node.kind == :map ? node.pairs : node.value
    end

    def write_block(node, indent, on_same_line)
      inner = indent + '  '
      entries_of(node).each_with_index do |entry, index|
        @text << "\n" << indent unless index == 0 && on_same_line
        if node.kind == :seq
          @text << '- '
          write(entry, inner, :item)
        else
          write_pair(entry[0], entry[1], indent, inner)
        end
      end
    end

    def write_pair(key, value, indent, inner)
      if key.kind == :scalar && !key.anchor && key.value.size * 4 < LONGEST_SIMPLE_KEY
        write(key, inner, :key)
        @text << ': '
        write(value, inner, :value)
      else
        @text << '? '
        write(key, inner, :document)
        @text << "\n" << indent << ': '
        write(value, inner, :document)
        @text << "\n"
      end
    end

    def write_inline(node, place)
      opening, closing = node.kind == :map ? %w[{ }] : %w([ ])
      @text << opening
      entries_of(node).each_with_index do |entry, index|
        @text << ', ' if index > 0
        [entry].flatten.each_with_index do |part, position|
          @text << ': ' if position > 0
          write(part, '', :inline)
        end
      end
      @text << closing
      @text << "\n" if entries_of(node).empty? && place != :inline
    end

    def scalar(node, indent, place)
      text = node.value
      on_one_line = place == :key || place == :inline
      return on_one_line ? '~' : '' if node.type_id == CORE_TAG + 'null'
      return text if node.style == :plain && text !~ /\n/n
      return Writer.quote(text) if text.empty? || text =~ UNPRINTABLE || node.style == :quote2
      return literal(text, indent) if text =~ /\n/n && text !~ NOT_LITERAL && !on_one_line
      needs_quotes?(node, place) ? Writer.quote(text) : text
    end

    def needs_quotes?(node, place)
      text = node.value
      text =~ NOT_PLAIN || (place == :inline && text =~ /[\[\]{},?]/n) ||
        (node.type_id == STRING_TAG && Implicit.type_of(text) != 'str')
    end

    def literal(text, indent)
      lines = text.sub(/\n\z/n, '').split(/\n/n, -1).map { |line| "\n#{indent}#{line}" }.join
      case text
      when /\n\n\z/n then "|+#{lines}"
      when /\n\z/n then "|#{lines}\n"
      else "|-#{lines}"
      end
    end
  end
end
