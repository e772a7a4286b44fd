require 'port/reader'

module Rbshim
  module Port
    module Ruby
      # A Ruby file that is being rewritten, as rbshim's parser has read it.
      class Script
        # +legacy+ names a construct from enum legacy_syntax. For a quote, +text+ is its opening.
        Piece = Struct.new(:offset, :text, :index, :quote, :legacy)

        # +error+ is the line and the message of a syntax error, or nil.
        attr_reader :path, :original, :tokens, :constructs, :error

        def initialize(path, original, facts)
          @path, @original = path, original
          @tokens, @constructs, @edits, @error, @sjis = [], [], {}, nil, false
          facts.each { |kind, *fields| take(kind, *fields) }
          @tokens = @tokens.sort_by { |token| token.offset }
          @tokens.each_with_index { |token, index| token.index = index }
        end

        def sjis?
          @sjis
        end

        def named(*words)
          tokens.select { |token| words.include?(token.text) }
        end

        def token_beside(token, distance)
          index = token.index + distance
          (index >= 0 && tokens[index]) || Piece.new(0, '', index)
        end

        # The text of the token that is +distance+ places on.
        def beside(token, distance)
          token_beside(token, distance).text
        end

        # From +token+ up to the next one: for a quote with nothing interpolated, all of it.
        def extent(token)
          following = tokens[token.index + 1]
          original[token.offset...(following ? following.offset : original.size)]
        end

        # The plain string that is the first argument of the call +token+, and its offset.
        def string_argument(token)
          quote = tokens[token.index + (beside(token, 1) == '(' ? 2 : 1)]
          text = quote && quote.quote && extent(quote)[%r{\A(["'])([@\w./?!=-]+)\1}n, 2]
          [text, quote.offset + 1] if text
        end

        def line_at(offset)
          original[0, offset].count("\n") + 1
        end

        def line_end
          original[/\r?\n/n] || "\n"
        end

        def replace(offset, length, text)
          @edits[[offset, length]] = text
        end

        def replace_piece(piece, text)
          replace(piece.offset, piece.text.size, text)
        end

        def text
          position = 0
          @edits.sort.map do |(offset, length), replacement|
            kept, position = original[position...offset], offset + length
            kept + replacement
          end.join + original[position..-1]
        end

        private

        def take(kind, *fields)
          case kind
          when 'sjis'  then @sjis = true
          when 'error' then @error = [fields.first.to_i, fields.last]
          else
            offset, length, legacy = fields
            text = original[offset.to_i, length.to_i]
            piece = Piece.new(offset.to_i, text, nil, kind == 'quote', legacy)
            (kind == 'legacy' ? @constructs : @tokens) << piece
          end
        end
      end
    end
  end
end
