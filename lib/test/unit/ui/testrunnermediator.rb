require 'test/unit'
require 'test/unit/testresult'
require 'test/unit/util/observable'

module Test
  module Unit
    module UI
      # Runs a suite and offers all of its events to a runner in one place.
      class TestRunnerMediator
        include Util::Observable

        RESET = "#{name}::RESET"
        STARTED = "#{name}::STARTED"
        FINISHED = "#{name}::FINISHED"

        def initialize(suite)
          @suite = suite
        end

        def run_suite
          Unit.run = true
          started = Time.now
          notify_listeners(RESET, @suite.size)
          result = create_result
          notify_listeners(STARTED, result)
          [TestResult::CHANGED, TestResult::FAULT].each do |channel|
            result.add_listener(channel) { |subject| notify_listeners(channel, subject) }
          end
          @suite.run(result) { |channel, name| notify_listeners(channel, name) }
          notify_listeners(FINISHED, Time.now - started)
          result
        end

        private

        def create_result
          TestResult.new
        end
      end
    end
  end
end
