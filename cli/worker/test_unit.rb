require File.join(File.dirname(__FILE__), 'minitest')

module Rbshim
  module Worker
    # Runs Test::Unit tests. It keeps to the public interface, since the Test::Unit in use may be
    # that of a --stdlib tree or of another Ruby.
    class TestUnit
      def initialize(session)
        @session = session
      end

      def prepare
        require 'test/unit'
        require 'test/unit/testresult'
        require 'test/unit/collector/objectspace'
      end

      def run
        suite = Test::Unit::Collector::ObjectSpace.new.collect
        prune(suite)
        @result = Test::Unit::TestResult.new
        @result.add_listener(Test::Unit::TestResult::FAULT) { |fault| report(fault) }
        @position = @session.position
        suite.run(@result) do |channel, name|
          started(name) if channel == Test::Unit::TestCase::STARTED
          finished if channel == Test::Unit::TestCase::FINISHED
        end
        Minitest.new(@session).run if Minitest.loaded?
      end

      def disable_autorun
        Test::Unit.run = true if defined?(Test::Unit.run?)
        Minitest.new(@session).disable_autorun if Minitest.loaded?
      end

      private

      # Tests are taken out of their suites, not run apart from them, because a suite may wrap its
      # tests in a setup of its own.
      def prune(suite)
        suite.tests.delete_if do |test|
          next prune(test).tests.empty? if Test::Unit::TestSuite === test
          !@session.next_position(split(test.name).first, test.name)
        end
        suite
      end

      def split(name)
        name =~ /\A(.*)\((.*)\)\z/m ? [$1, $2] : [name, '']
      end

      def started(name)
        @assertions_before = @result.assertion_count
        method_name, class_name = split(name)
        @session.test_started('test', class_name, method_name, @position)
        @position += 1
      end

      def finished
        @session.test_finished(@result.assertion_count - @assertions_before)
      end

      def report(fault)
        case fault
        when Test::Unit::Failure
          @session.emit('fault', 'failure', Test::Unit::AssertionFailedError, fault.message,
                        fault.long_display)
        when Test::Unit::Error
          @session.emit('fault', 'error', fault.exception.class, fault.message, fault.long_display)
        else
          # A later Test::Unit also sends notices, such as that of a test defined twice.
          @session.emit('pending', fault.message) unless fault.class.name =~ /Notification\z/
        end
      end
    end
  end
end
