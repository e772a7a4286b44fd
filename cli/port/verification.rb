require 'cli/suite/runner'

module Rbshim
  module Port
    # Runs the tests twice, the original on rbshim and the ported gem on a current Ruby, and
    # compares them one by one.
    class Verification
      # Keeps the little of a run's output that may explain it.
      class Listener
        KEPT_BYTES = 4096

        # +crashes+ maps an outcome to what Ruby said as it crashed.
        attr_reader :errors, :crashes

        def initialize
          @errors, @crashes, @last_words = '', {}, nil
        end

        def note(text)
          $stderr.puts "rbshim: #{text}"
        end

        def gem_printed(stream, text)
          return unless stream == :errors
          @errors << text[0, KEPT_BYTES] if @errors.size < KEPT_BYTES
          @last_words ||= text[/\[BUG\].*/n]
        end

        def outcome_finished(outcome)
          @crashes[outcome], @last_words = @last_words, nil if @last_words
        end

        def run_started(_results)
        end

        def outcome_started(_outcome)
        end
      end

      def initialize(settings, target, stream)
        @settings, @target, @stream = settings, target, stream
      end

      def run_original
        settings = @settings.dup
        settings.variant = 'before'
        @before = Workspace.open(settings) do |workspace|
          Suite::Runner.new(workspace, listener).run
        end
      end

      # Returns whether no test has got worse.
      def run_ported(original, changes)
        @listener = listener
        @after = @target.open(original, changes, 'verify') do |workspace|
          Suite::Runner.new(workspace, @listener).run
        end
        differences = find_differences
        print_report(differences)
        @after.problems.size <= @before.problems.size && @after.tests.any? &&
          differences.none? { |_, old, new| worse?(old, new) }
      rescue Failure => failure
        failure.message.split("\n").each { |line| print_problem(line) }
        false
      end

      private

      def listener
        @settings.verbose ? Rbshim::Report::Console.new(true, $stderr) : Listener.new
      end

      def find_differences
        before, after = [@before, @after].map do |results|
          results.outcomes.group_by { |outcome| outcome.title }
        end
        pairs = (before.keys | after.keys).sort.map do |title|
          [title, before.fetch(title, []).first, after.fetch(title, []).first]
        end
        pairs.reject { |_, old, new| verdict(old) == verdict(new) || placeholder?(old || new) }
      end

      # 1.8's Test::Unit gives a test class with no tests one that fails.
      def placeholder?(outcome)
        outcome.name == 'default_test'
      end

      def verdict(outcome)
        return 'not run' unless outcome
        return outcome.pending ? 'pending' : 'passed' if outcome.faults.empty?
        outcome.faults.first.kind == 'failure' ? 'failed' : 'error'
      end

      def worse?(old, new)
        verdict(old) == 'passed' || (old.nil? && new.faults.any?)
      end

      def print_report(differences)
        missing, others = differences.partition { |_, _, new| new.nil? }
        (others + missing.first(10)).each { |title, old, new| print_difference(title, old, new) }
        @stream.puts "#{missing.size - 10} more were not run" if missing.size > 10
        @stream.print @listener.errors if @after.tests.empty? && Listener === @listener
        @after.problems.each { |problem| print_problem(problem) }
        @stream.puts differences.one? ? '1 test differs' : "#{differences.size} tests differ"
        @stream.puts "original, on rbshim: #{@before.summary}"
        @stream.puts "ported, on Ruby #{@target.version}: #{@after.summary}"
      end

      def print_problem(text)
        @stream.puts "rbshim: on Ruby #{@target.version}: #{text}"
      end

      def print_difference(title, old, new)
        @stream.puts "#{title}: #{verdict(old)} on rbshim, " \
                     "#{verdict(new)} on Ruby #{@target.version}"
        return unless new && new.faults.any?
        lines = new.faults.first.text.split("\n").drop(1) - ["#{title}:"]
        lines = lines.grep(/\A(?!\s*(<internal:|\z))/)
        lines << @listener.crashes[new] if Listener === @listener && @listener.crashes[new]
        @stream.puts lines.first(8).map { |line| "    #{line[0, 200]}" }
      end
    end
  end
end
