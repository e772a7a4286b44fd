module Rbshim
  module Report
    # Prints a run as Test::Unit does. The totals are always the last line of standard output.
    class Console
      def initialize(verbose, output = $stdout)
        @verbose, @output = verbose, output
        @at_line_start = true
      end

      def note(text)
        $stderr.puts "rbshim: #{text}"
      end

      def run_started(results)
        say("Loaded suite #{results.name}\nStarted\n")
      end

      # +stream+ is :output or :errors.
      def gem_printed(stream, text)
        stream == :output ? say(text) : $stderr.write(text)
      end

      def outcome_started(outcome)
        say("#{outcome.title}: ") if @verbose && outcome.test?
      end

      def outcome_finished(outcome)
        say("#{outcome.title}: ") if @verbose && !outcome.test?
        marks = outcome.faults.map { |fault| fault.kind[0, 1].upcase }.join
        marks = outcome.pending ? '*' : '.' if marks.empty?
        say(@verbose ? "#{marks}\n" : marks)
      end

      def conclude(results)
        say("\n") unless @at_line_start
        say(format("Finished in %.2f seconds.\n\n", results.seconds))
        reports(results).each_with_index do |text, index|
          say(format("%3d) %s\n\n", index + 1, text))
        end
        (results.problems + results.advice).each { |text| note(text) }
        say_example_totals(results.tests.select { |test| test.example? })
        say("#{results.summary}\n")
      end

      private

      # One missing library stops every file in the same way, and is shown once.
      def reports(results)
        alike = results.outcomes.select { |outcome| outcome.group == 'loading' && !outcome.test? }.
                map { |outcome| outcome.faults }.flatten.
                select { |fault| fault.type == 'LoadError' }.group_by { |fault| fault.message }
        results.faults.map do |fault|
          first, *others = alike[fault.message]
          next if others.any? { |other| other.equal?(fault) }
          next fault.text unless first.equal?(fault) && others.any?
          "#{fault.text}\nThe same stopped #{others.size} more #{others.one? ? 'file' : 'files'}."
        end.compact
      end

      # RSpec's own line, for those who know their suite by it.
      def say_example_totals(examples)
        return if examples.empty?
        failed = examples.count { |example| example.faults.any? }
        pending = examples.count { |example| example.pending }
        say("#{examples.size} examples, #{failed} failures")
        say(pending > 0 ? ", #{pending} pending\n" : "\n")
      end

      def say(text)
        @output.write(text)
        @at_line_start = text[-1, 1] == "\n"
      end
    end
  end
end
