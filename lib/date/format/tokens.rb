class Date
  module Format
    # A cursor over the numbers and words of some text. Punctuation is no token of its own: each
    # token knows the `gap` that comes before it, so a rule can ask for "a number after a colon".
    class Tokens # :nodoc:
      # `text` is in lower case. In `gap`, a run of anything meaningless is one space.
      Token = Struct.new(:text, :gap, :start)

      class Token
        def number?
          text[0].between?(?0, ?9)
        end

        def to_i
          text.to_i
        end

        def finish
          start + text.size
        end

        # The mark that touches the token.
        def mark
          gap[-1, 1]
        end
      end

      BESIDE = ['', ' ']

      def initialize(source)
        @source, @tokens, @index = source, [], 0
        start = 0
        source.split(/(\d+|[a-z]+)/in).each_slice(2) do |gap, text|
          break unless text
          marks = gap.tr("^+',./:-", ' ').squeeze(' ')
          @tokens << Token.new(text.downcase, marks, start + gap.size)
          start = @tokens.last.finish
        end
      end

      def peek(ahead = 0)
        @tokens[@index + ahead]
      end

      def take
        @tokens[(@index += 1) - 1] if peek
      end

      # Takes a number that comes after one of `gaps`.
      def number(*gaps)
        take if number?(0, gaps)
      end

      def number?(ahead, gaps)
        token = peek(ahead)
        token && token.number? && gaps.include?(token.gap)
      end

      # Takes one of `words`, if at most a space comes before it.
      def word(*words)
        take if word?(0, words)
      end

      def word?(ahead, words, gaps = BESIDE)
        token = peek(ahead)
        token && words.include?(token.text) && gaps.include?(token.gap)
      end

      # The text as it was written, from an offset to the end of the last token taken.
      def source_from(offset)
        @source[offset...@tokens[@index - 1].finish]
      end
    end
  end
end
