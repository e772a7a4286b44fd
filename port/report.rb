module Rbshim
  module Port
    # An 'error' is work left to do by hand. A 'warning' is a change in behaviour to look into, and
    # a 'note' says what was left alone. +line+ is in the file as it was before porting.
    Finding = Struct.new(:path, :line, :severity, :kind, :reason, :advice)

    # What the rules could not do, or want the maintainer to know.
    class Report
      def initialize
        @findings, @error_lines = {}, {}
      end

      def add(*fields)
        finding = Finding.new(*fields)
        @findings[fields.values_at(0, 1, 3, 4)] ||= finding
        cover(finding.path, finding.line) if finding.severity == 'error'
      end

      # For a rule that has found a way after all.
      def withdraw(path, line, kind)
        @findings.delete_if { |key, _| key.first(3) == [path, line, kind] }
        @error_lines.delete([path, line])
      end

      # Takes a line to be part of the work by hand that has been asked for.
      def cover(path, line)
        @error_lines[[path, line]] = true
      end

      # Whether work by hand is already asked for on this line.
      def covers?(path, line)
        @error_lines[[path, line]]
      end

      def findings
        @findings.values.sort_by { |one| [one.path, one.line, one.severity, one.kind, one.reason] }
      end

      def errors
        findings.select { |finding| finding.severity == 'error' }
      end
    end
  end
end
