module Rbshim
  module Worker
    # Runs a script that uses no framework. The script is the test, and passes if it ends well.
    class Script
      def initialize(session)
        @session = session
      end

      def prepare; end

      def run; end

      def disable_autorun; end

      # Returns false if the script is not among the chosen tests.
      def announce(file)
        name = File.basename(file)
        position = @session.next_position(name, File.basename(name, '.rb')) or return false
        @session.test_started('test', 'script', name, position)
        true
      end
    end
  end
end
