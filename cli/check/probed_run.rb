require 'cli/check/explanation'
require 'cli/check/log'
require 'cli/check/program'
require 'cli/check/run'

module Rbshim
  module Check
    # The run on the checking collector, which check/check.h describes.
    class ProbedRun < Run
      FOLDER = "#{HOME}/check"

      private

      def variant
        'check'
      end

      # Unoptimised code has exact lines, and each variable in one place. The library's functions
      # must stay calls, or the checker would not see them.
      def compiler_flags
        '-O0 -gdwarf-4 -fsanitize=thread -fno-omit-frame-pointer -fno-builtin -fno-lto ' \
          '-U_FORTIFY_SOURCE'
      end

      def configure
        raise Failure, 'a sanitized build of rbshim has no checker' unless File.directory?(FOLDER)
        add_build_flags('RBSHIM_LDFLAGS', '-fno-sanitize=thread -lrbshim-probes')
        prepend_path(@settings.build_environment, 'LIBRARY_PATH', FOLDER)
        @settings.test_program = "#{FOLDER}/rbshim-check"
      end

      def direct_logs(folder)
        @settings.test_environment['RBSHIM_CHECK_LOG'] = folder
      end

      def read_logs(folder, workspace)
        logs = Log.all(folder)
        if @results.passed? && logs.none? { |log| log.attached? }
          @results.problems << 'nothing was checked: the Makefile leaves out $(CFLAGS)'
          $stderr.puts "rbshim: #{@results.problems.last}"
        end
        logs.map do |log|
          program = Program.new(log.maps, workspace.copy)
          log.entries.map { |entry| Explanation.of(entry, program, log) }
        end.flatten.compact
      end
    end
  end
end
