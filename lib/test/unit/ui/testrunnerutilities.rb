module Test
  module Unit
    module UI
      SILENT = 0
      PROGRESS_ONLY = 1
      NORMAL = 2
      VERBOSE = 3

      # The class methods of a test runner.
      module TestRunnerUtilities
        def run(suite, output_level = NORMAL)
          new(suite, output_level).start
        end
      end
    end
  end
end
