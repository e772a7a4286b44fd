module YAML
  # Lets libyaml read what Syck did.
  #
  # Syck works on bytes, and allows plain scalars such as `@a`, `%a` or `[:a]`. Each byte that
  # libyaml would refuse or misread is masked as a private-use character, which is an ordinary
  # letter to it, and is unmasked in the scalars that come back.
  module SyckDialect
    MASK_BASE = 0xe000

    MASKED = /
      ^%(?:YAML|TAG)\ .*                         # kept: a directive
      | \\\r?\n\ *\\\                            # kept: a space after a continued line
      | \\(?:[\\"0abefnrtv\r\n]|x[\da-fA-F]{2})  # kept: an escape
      | ![\w.-]+(,)(?=[\d-]+\/)                  # the comma of a domain tag
      | ([\\@`%\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\xff] | [*&](?![\w-]))
      | ([\[{,]\s*|\ ):(?=[^\s\]},])             # the colon of a symbol
    /xn

    # A block scalar that is a whole document need not be indented.
    TOP_LEVEL_BLOCK = /
      ^(---\ +(?:[!&]\S*\ +)*[|>][+-]?\ *\r?\n) # its header
      ((?:(?!(?:---|\.\.\.)(?:\s|\z)).*\n?)*)   # its lines
    /xn

    # Values that start like something else: `a: ,,` outside brackets, and `a: |b|c|`.
    FALSE_INDICATOR = /^[^\[{\n]*?[:-] +[,\]}]|[:-] +[|>](?![-+\d]*[ \t\r]*(?:#|$))/n

    class << self
      def mask(text)
        text = text.sub(/\A\xef\xbb\xbf/n, '').gsub(/^--- [%#]YAML:1\.\d/n, '---')
        text = text.gsub(TOP_LEVEL_BLOCK) { $1 + $2.gsub(/^(?=.)/n, ' ') }
        mask_bytes(text).gsub(FALSE_INDICATOR) { |found| found[0..-2] + mask_byte(found[-1]) }
      end

      # libyaml reads "\xE9" as a character, where Syck means the byte.
      def unmask(scalar)
        scalar.gsub(/%2C|[\xc2\xc3].|\xee../n) do |found|
          found == '%2C' ? ',' : (found.unpack('U').first & 0xff).chr
        end
      end

      private

      def mask_bytes(text)
        text.gsub(MASKED) do |found|
          if $1 then found[0..-2] + '%2C'
          elsif $2 then mask_byte(found[0])
          elsif $3 then $3 + mask_byte(?:)
          else found
          end
        end
      end

      def mask_byte(byte)
        [MASK_BASE + byte].pack('U')
      end
    end
  end
end
