require 'test/unit/ui/testrunnermediator'
require 'test/unit/ui/testrunnerutilities'

module Test
  module Unit
    module UI
      module Console
        # Prints a mark for each test, then the faults and the totals.
        class TestRunner
          extend TestRunnerUtilities

          # +suite+ is a suite, or anything with a suite method.
          def initialize(suite, output_level = NORMAL, io = STDOUT)
            @suite = suite.respond_to?(:suite) ? suite.suite : suite
            @output_level = output_level
            @io = io
            @faults = []
          end

          # Returns the TestResult.
          def start
            mediator = TestRunnerMediator.new(@suite)
            mediator.add_listener(TestRunnerMediator::STARTED) { |result| started(result) }
            mediator.add_listener(TestRunnerMediator::FINISHED) { |seconds| finished(seconds) }
            mediator.add_listener(TestCase::STARTED) { |name| test_started(name) }
            mediator.add_listener(TestCase::FINISHED) { |name| test_finished(name) }
            mediator.add_listener(TestResult::FAULT) { |fault| add_fault(fault) }
            mediator.run_suite
          end

          private

          def started(result)
            @result = result
            say("Loaded suite #{@suite}\nStarted\n")
          end

          def test_started(name)
            @faults_before = @faults.size
            say("#{name}: ", VERBOSE)
          end

          def add_fault(fault)
            @faults << fault
            say(fault.single_character_display, PROGRESS_ONLY)
          end

          def test_finished(name)
            say('.', PROGRESS_ONLY) if @faults.size == @faults_before
            say("\n", VERBOSE)
          end

          def finished(seconds)
            say("\nFinished in #{seconds} seconds.\n")
            @faults.each_with_index do |fault, index|
              say(format("\n%3d) %s\n", index + 1, fault.long_display))
            end
            say("\n#{@result}\n")
          end

          def say(text, level = NORMAL)
            return if level > @output_level
            @io.write(text)
            @io.flush
          end
        end
      end
    end
  end
end
