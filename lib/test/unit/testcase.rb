require 'test/unit/assertions'
require 'test/unit/error'
require 'test/unit/failure'
require 'test/unit/testsuite'
require 'test/unit/util/backtracefilter'

module Test
  module Unit
    # The base of test classes. An instance is one test: a method run between setup and teardown.
    #
    # Mocking libraries replace #run and rely on @method_name, @_result and @test_passed.
    class TestCase
      include Assertions
      include Util::BacktraceFilter

      STARTED = "#{name}::STARTED"
      FINISHED = "#{name}::FINISHED"

      # These end the whole run, not only the test.
      PASSTHROUGH_EXCEPTIONS = [NoMemoryError, SignalException, Interrupt, SystemExit]

      # One test for each public test* method, by name. A class with none gets default_test, which
      # fails; abstract classes undefine or override it.
      def self.suite
        suite = TestSuite.new(name)
        add = lambda { |method_name| catch(:invalid_test) { suite << new(method_name) } }
        public_instance_methods(true).grep(/\Atest./n).sort.each { |test| add.call(test) }
        add.call('default_test') if suite.empty?
        suite
      end

      attr_reader :method_name

      def initialize(method_name)
        throw :invalid_test unless respond_to?(method_name)
        throw :invalid_test unless [0, -1].include?(method(method_name).arity)
        @method_name = method_name
        @test_passed = true
      end

      def run(result)
        yield STARTED, name
        @_result = result
        begin
          _record_faults do
            setup
            __send__(@method_name)
          end
        ensure
          _record_faults { teardown }
        end
        result.add_run
        yield FINISHED, name
      end

      def setup
      end

      def teardown
      end

      def default_test
        flunk('No tests were specified')
      end

      def size
        1
      end

      def name
        "#{@method_name}(#{self.class.name})"
      end

      def to_s
        name
      end

      def ==(other)
        other.class == self.class && other.method_name == @method_name
      end

      private

      def passed?
        @test_passed
      end

      def add_assertion
        @_result.add_assertion
      end

      def add_failure(message, backtrace = caller)
        @test_passed = false
        @_result.add_failure(Failure.new(name, filter_backtrace(backtrace), message))
      end

      def add_error(exception)
        @test_passed = false
        @_result.add_error(Error.new(name, exception))
      end

      def _record_faults
        yield
      rescue AssertionFailedError => failure
        add_failure(failure.message, failure.backtrace)
      rescue Exception => exception
        raise if PASSTHROUGH_EXCEPTIONS.include?(exception.class)
        add_error(exception)
      end
    end
  end
end
