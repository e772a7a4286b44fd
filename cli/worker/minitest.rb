module Rbshim
  module Worker
    # Runs the test cases of minitest 1 to 4, which may share their files with Test::Unit's.
    class Minitest
      def self.loaded?
        defined?(::MiniTest::Unit::TestCase.test_suites)
      end

      def initialize(session)
        @session = session
      end

      # The order is by name and not minitest's random one, so that a run can resume after a crash.
      def run
        ::MiniTest::Unit::TestCase.test_suites.sort_by { |suite| suite.to_s }.each do |suite|
          suite.test_methods.sort.each { |name| run_test(suite, name) }
        end
      end

      def disable_autorun
        ::MiniTest::Unit.send(:define_method, :run) { |*| nil }
      end

      # How a test case tells its runner of a fault.
      def puke(suite, name, error)
        if ::MiniTest::Skip === error
          @session.emit('pending', error.message)
        else
          kind = ::MiniTest::Assertion === error ? 'failure' : 'error'
          @session.fault(kind, error.class, "#{name}(#{suite})", error.message, error.backtrace)
        end
        ''
      end

      # Called for every test from version 2.12 on.
      def record(*); end

      private

      def run_test(suite, name)
        position = @session.next_position(name, "#{name}(#{suite})") or return
        @session.test_started('test', suite, name, position)
        test = suite.new(name)
        test._assertions = 0
        test.run(self)
        @session.test_finished(test._assertions)
      end
    end
  end
end
