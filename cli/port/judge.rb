require 'cli/port/survey'

module Rbshim
  module Port
    # Compiles the ported gem against a real Ruby's headers, to find what no rule knew of.
    class Judge
      # +line_maps+ lead from the ported lines back to the original ones.
      def initialize(version, line_maps, report)
        @version, @line_maps, @report = version, line_maps, report
      end

      def examine(workspace, folders)
        @source = workspace.source
        survey = Survey.new(workspace, Survey::NEW, @report)
        folders.each do |folder|
          errors = Reader.errors(survey.facts(folder))
          failure = survey.failures[folder]
          failure ? report_extconf(folder, failure) : errors.each { |error| report_error(error) }
        end
      end

      private

      def report_extconf(folder, reason)
        @report.add(Files.join(folder, 'extconf.rb'), 1, 'error', 'extconf',
                    "on Ruby #{@version}, #{reason}", 'its output is above')
      end

      # A line that a rule has reported needs no second finding.
      def report_error(error)
        places = error.places.map do |path, line|
          [path, @line_maps[path] ? @line_maps[path].old_line(line) : line]
        end
        return if places.any? { |place| @report.covers?(*place) }
        own = places.find { |path, _| @source.file?(path) }
        path, line = own || places.first
        @report.add(path, line, 'error', 'compile', "on Ruby #{@version}: #{error.message}",
                    own ? 'no rule covers this' : 'this file is not in the gem: change its source')
      end
    end
  end
end
