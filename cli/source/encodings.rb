require 'cli/support/text'

module Rbshim
  module Source
    # Recognises the ways of saving a file that a C compiler or Ruby 1.8 cannot read.
    module Encodings
      SOURCE = /\.(c|cc|cpp|cxx|h|hpp|rb)\z/

      # A line in Shift_JIS up to a character whose second byte is a backslash that escapes
      # something: the end of the line or of a string.
      ESCAPING_KANJI = /\A(?:[\0-\x7F\xA1-\xDF]|[\x81-\x9F\xE0-\xFC][\x40-\xFC])*?
                        [\x81-\x9F\xE0-\xFC]\\(?:["']|\r?$)/xn

      class << self
        # A line for the user about each such file among +files+.
        def advice(source, files)
          files.grep(SOURCE).map do |file|
            problem = problem_in(source.read(file), file =~ /\.rb\z/)
            "#{source.display(file)}#{problem}" if problem
          end.compact
        end

        private

        def problem_in(text, is_ruby)
          return ' is saved as UTF-16: convert it to UTF-8' if text =~ Text::UTF16
          if is_ruby && text =~ /\r./n && !text.chomp.include?("\n")
            return ' ends its lines with CR alone: convert them to LF'
          end
          index = text.split("\n").index { |line| line =~ ESCAPING_KANJI && !utf8?(line) }
          return unless index
          ":#{index + 1} has a Shift_JIS character whose second byte reads as a backslash: " \
            "convert the file to UTF-8 or EUC-JP#{', or set RUBYOPT=-Ks' if is_ruby}"
        end

        def utf8?(line)
          line.unpack('U*')
        rescue ArgumentError
          false
        end
      end
    end
  end
end
