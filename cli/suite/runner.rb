require 'cli/source/encodings'
require 'cli/source/missing_files'
require 'cli/suite/attempt'
require 'cli/suite/plan'
require 'cli/suite/results'

module Rbshim
  module Suite
    # Builds a gem and runs its tests, starting a new process after each one that dies.
    class Runner
      # +listener+ hears of the run as it goes: see Report::Console.
      def initialize(workspace, listener)
        @workspace = workspace
        @listener = listener
        @results = Results.new(workspace.source.display('.'))
        @mapped_files = []
      end

      def run
        plan = Plan.new(@workspace)
        libraries = @workspace.build
        plan.notes.each { |note| @listener.note(note) }
        @listener.run_started(@results)
        started = Time.now
        plan.jobs.each { |job| job = attempt(plan, job) while job }
        @results.seconds = Time.now - started
        @results.problems.concat(problems(plan, libraries))
        @results.advice.concat(advice)
        @results
      end

      private

      # Returns what is left of the job.
      def attempt(plan, job)
        attempt = Attempt.new(@workspace, plan, job, @results, @listener)
        attempt.run
        @mapped_files |= attempt.mapped_files
        attempt.remainder
      end

      def problems(plan, libraries)
        return [no_files] if plan.jobs.empty?
        return [no_tests] if @results.tests.empty?
        libraries.reject { |library| loaded?(library) }.map do |library|
          "#{library.target}.so was built from #{@workspace.source.display(library.folder)} but " \
            'no test loaded it (load it with -r, or choose the extensions with --ext)'
        end
      end

      def advice
        messages = @results.faults.map { |fault| fault.message }.join("\n")
        missing = Source::MissingFiles.new(@workspace.source, @workspace.layout)
        missing.advice_on_requires(messages, 'with -I') + (all_loaded? ? [] : unreadable_files)
      end

      def all_loaded?
        @results.tests.any? && @results.outcomes.all? { |one| one.test? || one.faults.empty? }
      end

      def unreadable_files
        Source::Encodings.advice(@workspace.source, @workspace.source.files.grep(/\.rb\z/))
      end

      # Only the end of the path is compared, since the kernel escapes unusual characters.
      def loaded?(library)
        copy = @workspace.copy
        tail = Files.below(copy.path(library.file), File.dirname(copy.entry)).gsub("\n", '\\\\012')
        @mapped_files.any? { |file| file.end_with?("/#{tail}") }
      end

      def no_files
        "no tests found in #{@results.name}: name them, as in rbshim test DIR FILE..."
      end

      def no_tests
        names = @workspace.settings.names
        return 'no tests were run' if names.empty?
        "no tests were run: none is named #{names.join(' or ')} (write a pattern as /REGEXP/)"
      end
    end
  end
end
