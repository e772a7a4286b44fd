module Rbshim
  module Check
    # What one checked process wrote. check/report/finding.h has the format.
    class Log
      # One line. Each field has a list of values, since a name may repeat.
      class Entry
        def initialize(line)
          @fields = Hash.new { [] }
          line.chomp.split("\t").each do |field|
            name, value = field.split('=', 2)
            @fields[name] += [value.to_s.gsub(/%([0-9a-f]{2})/n) { $1.hex.chr }]
          end
        end

        def [](name)
          @fields[name].first
        end

        def number(name)
          numbers(name).first
        end

        def numbers(name)
          @fields[name].map { |value| value.to_i }
        end
      end

      def self.all(folder)
        numbers = Files.children(folder).grep(/\.log\z/).map { |name| name.to_i }.sort
        numbers.map { |number| new(File.join(folder, number.to_s)) }
      end

      attr_reader :maps, :entries

      def initialize(stem)
        @maps = "#{stem}.maps"
        lines = File.open("#{stem}.log", 'rb') { |file| file.readlines }.grep(/\n\z/n)
        entries = lines.map { |line| Entry.new(line) }
        @libraries, rest = entries.partition { |entry| entry['kind'] == 'library' }
        @acquittals, @entries = rest.partition { |entry| entry['cause'] == 'acquitted' }
      end

      def attached?
        @libraries.any?
      end

      # Whether the owner of a borrowed buffer was ever seen in use after that collection.
      def acquits?(entry)
        @acquittals.any? { |it| %w[collected borrowed].all? { |name| it[name] == entry[name] } }
      end
    end
  end
end
