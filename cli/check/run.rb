module Rbshim
  module Check
    # One build of the gem with special flags, and one run of its tests that leaves logs behind.
    # A subclass supplies #variant, #compiler_flags, #configure, #direct_logs and #read_logs.
    class Run
      # The tests run many times more slowly.
      TIMEOUT_FACTOR = 5

      attr_reader :results, :findings

      def initialize(settings)
        @settings = settings.dup
        @settings.variant = [settings.variant, variant].compact.join('-')
        @settings.timeout = settings.timeout * TIMEOUT_FACTOR unless settings.timeout_given?
        @settings.build_environment = settings.build_environment.dup
        @settings.test_environment = settings.test_environment.dup
      end

      def perform(listener)
        add_build_flags('RBSHIM_CFLAGS', compiler_flags)
        configure
        Workspace.open(@settings) do |workspace|
          logs = File.join(workspace.copy.entry, 'logs')
          Files.remove(logs)
          Files.make_folder(logs)
          direct_logs(logs)
          @results = Suite::Runner.new(workspace, listener).run
          @findings = read_logs(logs, workspace)
        end
        @results
      end

      private

      def add_build_flags(variable, flags)
        earlier = @settings.build_environment[variable] || ENV[variable]
        @settings.build_environment[variable] = [earlier, flags].compact.join(' ')
      end

      def prepend_path(environment, variable, folder)
        environment[variable] = [folder, ENV[variable]].compact.join(':')
      end
    end
  end
end
