module Rbshim
  module Port
    # 1.8's YAML parser let a plain value begin with a character that the standard reserves, and
    # kept a backslash that began no escape. Block scalars are text, and are passed over.
    class YamlFile
      ENTRY = /\A( *(?:- +)*)((?:"[^"]*"|'[^']*'|[^\s"'#][^#]*?): +)?/n
      RESERVED = /\A((?:[,@`%]|[|>](?![-+\d]*(?:\s|\z)))[^\r\n]*?)(?=[ \t]*(?:[ \t]#|\r?$))/n
      OPENS_COLLECTION = /\A([!&]\S*)?\s*(#.*)?\z|:\s*\z/mn
      QUOTED = /\A"(?:[^"\\]|\\.)*"/n
      ESCAPE = %r{\\[0abtnvfre "/\\N_LPxuU]}n

      attr_reader :path

      def initialize(path, original)
        @path, @original = path, original
      end

      def text
        @scalar_indent = nil
        @original.gsub(/^.*\n?/n) { |line| inside_scalar?(line) ? line : port(line) }
      end

      private

      # A scalar of any style goes on for as long as lines are indented more than its key.
      def inside_scalar?(line)
        @scalar_indent && (line =~ /\A\s*\z/n || line[/\A */n].size > @scalar_indent)
      end

      def port(line)
        head, dashes, key = ENTRY.match(line).to_a
        value = line[head.size..-1]
        @scalar_indent = nil
        return line unless key || dashes.include?('-')
        @scalar_indent = key ? dashes.size : dashes.rindex('-') if value !~ OPENS_COLLECTION
        head + value.sub(QUOTED) { |quoted| with_valid_escapes(quoted) }.
               sub(RESERVED) { |plain| "'#{plain.gsub("'", "''")}'" }
      end

      def with_valid_escapes(quoted)
        quoted.gsub(/\\./n) { |escape| escape =~ ESCAPE ? escape : "\\#{escape}" }
      end
    end
  end
end
