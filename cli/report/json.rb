require 'cli/support/text'

module Rbshim
  module Report
    # Writes JSON. Hashes have no order here, so an object is made by Json.object.
    module Json
      Pairs = Struct.new(:pairs)

      NOT_PLAIN = /#{Text::WIDE_CHARACTER}|["\\\x00-\x1F\x7F-\xFF]/n

      class << self
        # object('name', value, ...)
        def object(*names_and_values)
          Pairs.new(names_and_values.each_slice(2).to_a)
        end

        def generate(value, indent = '')
          inner = "#{indent}  "
          case value
          when Pairs  then enclose('{}', indent, value.pairs.map { |pair| member(pair, inner) })
          when Array  then enclose('[]', indent, value.map { |item| generate(item, inner) })
          when String then string(value)
          when nil    then 'null'
          else value.to_s
          end
        end

        private

        def member(pair, indent)
          "#{string(pair.first)}: #{generate(pair.last, indent)}"
        end

        def enclose(brackets, indent, members)
          return brackets if members.empty?
          lines = members.map { |text| "#{indent}  #{text}" }.join(",\n")
          "#{brackets[0, 1]}\n#{lines}\n#{indent}#{brackets[1, 1]}"
        end

        # A byte that is not part of UTF-8 is read as Latin-1.
        def string(text)
          escaped = text.gsub(NOT_PLAIN) do |bytes|
            next bytes if bytes.size > 1
            bytes =~ /["\\]/n ? "\\#{bytes}" : format('\\u%04x', bytes[0])
          end
          %("#{escaped}")
        end
      end
    end
  end
end
