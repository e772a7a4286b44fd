module Rbshim
  module Port
    module Ruby
      # Source is now read as UTF-8, and other bytes in a literal are a syntax error. A comment that
      # names the encoding lets every byte stay as it is.
      class Encoding < Rule
        UTF8 = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/n
        HIGH_ESCAPE = /\\(x[89a-fA-F][0-9a-fA-F]|[23][0-7][0-7])/n
        DECLARED = /\A(#!.*\n)?\s*#.*coding\s*[:=]|\A\xEF\xBB\xBF/n

        def apply
          return if script.error || script.original =~ DECLARED
          is_foreign = script.tokens.any? { |token| foreign?(token) } || foreign_heredoc?
          return unless is_foreign || script.sjis?
          name = script.sjis? ? 'Windows-31J' : 'ascii-8bit'
          offset = script.original[/\A#!.*\n/n].to_s.size
          script.replace(offset, 0, "# encoding: #{name}#{script.line_end}")
        end

        private

        def foreign?(token)
          return invalid?(token.text) unless token.quote || token.text == '}'
          literal = script.extent(token).sub(/[ \t]#[^"'\n]*\z/n, '')
          invalid?(literal) || spells_bytes?(token, literal)
        end

        # "\xFF" is now a broken UTF-8 string that equals no binary one, and /\xFF/ is an error.
        def spells_bytes?(token, literal)
          return false if literal !~ HIGH_ESCAPE || token.text =~ /\A('|%q)/
          return literal !~ /\W[imxo]*[nues][imxo]*\s*\z/n if token.text =~ %r{\A(/|%r)}
          invalid?(unescaped(literal)) || !knows_encodings?
        end

        # Then the gem's C may be returning UTF-8.
        def knows_encodings?
          @scripts.any? { |other| other.original =~ /force_encoding|encoding\.h/n }
        end

        def unescaped(literal)
          literal.gsub(HIGH_ESCAPE) do |escape|
            (escape[1, 1] == 'x' ? escape[2, 2].hex : escape[1, 3].oct).chr
          end
        end

        # Its text comes after the end of the line that opens it.
        def foreign_heredoc?
          script.tokens.any? do |token|
            name = token.quote && token.text[/\A<<-?["'`]?(\w+)/n, 1]
            name && invalid?(script.original[token.offset..-1][/\n.*?^\s*#{name}\r?$/mn].to_s)
          end
        end

        def invalid?(text)
          text =~ /[\x80-\xFF]/n && text.gsub(UTF8, '') =~ /[\x80-\xFF]/n
        end
      end
    end
  end
end
