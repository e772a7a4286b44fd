module Rbshim
  module Suite
    # +kind+ is 'failure' or 'error'. +text+ is the whole report, and +message+ its gist.
    Fault = Struct.new(:kind, :type, :message, :text)

    # What came of one test, or of another step that can go wrong, such as loading a file.
    class Outcome
      attr_reader :group, :name, :faults
      attr_accessor :assertions, :seconds, :pending

      # +kind+ is 'test', 'example' or 'step'.
      def initialize(kind, group, name)
        @kind, @group, @name = kind, group, name
        @faults = []
        @assertions = @seconds = 0
        @pending = nil
      end

      def test?
        @kind != 'step'
      end

      def example?
        @kind == 'example'
      end

      def title
        @kind == 'test' ? "#{name}(#{group})" : [group, name].join(' ').strip
      end

      def add_error(type, message, details = [])
        text = ['Error:', "#{title}:", message, *details.map { |line| "    #{line}" }].join("\n")
        faults << Fault.new('error', type, message, text)
      end
    end

    # The outcomes of a run, and the +problems+ that fail it whatever those were. +advice+ says
    # what the user can do about its faults.
    class Results
      attr_reader :name, :outcomes, :problems, :advice
      attr_accessor :seconds

      def initialize(name)
        @name = name
        @outcomes, @problems, @advice = [], [], []
        @failed_steps = {}
        @seconds = 0
      end

      # Returns false for a step that is no news: one that went well, or that failed in the same way
      # in an earlier process.
      def add(outcome)
        unless outcome.test?
          key = [outcome.title, outcome.faults.map { |fault| fault.message }]
          return false if outcome.faults.empty? || @failed_steps[key]
          @failed_steps[key] = true
        end
        outcomes << outcome
        true
      end

      def tests
        outcomes.select { |outcome| outcome.test? }
      end

      def faults
        outcomes.map { |outcome| outcome.faults }.flatten
      end

      def passed?
        problems.empty? && faults.empty?
      end

      def summary
        assertions = outcomes.inject(0) { |sum, outcome| sum + outcome.assertions }
        failures, errors = faults.partition { |fault| fault.kind == 'failure' }
        "#{tests.size} tests, #{assertions} assertions, #{failures.size} failures, " \
          "#{errors.size} errors"
      end
    end
  end
end
