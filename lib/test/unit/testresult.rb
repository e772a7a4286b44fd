require 'test/unit/util/observable'

module Test
  module Unit
    # Counts tests, assertions and faults, and tells its listeners of each change.
    class TestResult
      include Util::Observable

      CHANGED = 'CHANGED'
      FAULT = 'FAULT'

      attr_reader :run_count, :assertion_count

      def initialize
        @run_count = @assertion_count = 0
        @failures = []
        @errors = []
      end

      def add_run
        @run_count += 1
        notify_listeners(CHANGED, self)
      end

      def add_assertion
        @assertion_count += 1
        notify_listeners(CHANGED, self)
      end

      def add_failure(failure)
        record_fault(@failures, failure)
      end

      def add_error(error)
        record_fault(@errors, error)
      end

      def failure_count
        @failures.size
      end

      def error_count
        @errors.size
      end

      def passed?
        @failures.empty? && @errors.empty?
      end

      def to_s
        "#{run_count} tests, #{assertion_count} assertions, " \
          "#{failure_count} failures, #{error_count} errors"
      end

      private

      def record_fault(list, fault)
        list << fault
        notify_listeners(FAULT, fault)
        notify_listeners(CHANGED, self)
      end
    end
  end
end
