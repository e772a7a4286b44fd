require 'cli/source/encodings'
require 'cli/source/missing_files'

module Rbshim
  module Build
    # Names the cause of a failed build. Each public method returns lines for the user.
    class Diagnosis
      MISSING_HEADER = /fatal error: (?:(\S+): No such file|'(\S+)' file not found)/
      MISSING_LIBRARY = /(?:cannot find|unable to find library) -l([^\s:]+)/
      CHECK = /^checking for (.*)\.\.\. (\S+)$/
      INTERPRETER_USE = /^(\S+:\d+):\d+: error: rbshim does not have the syntax tree or frames/
      UNDECLARED = /error: (?:\W+(\w+)\W+ undeclared \(|use of undeclared identifier '(\w+)')/n

      def initialize(workspace, folder)
        @source, @layout, @copy = workspace.source, workspace.layout, workspace.copy
        @folder = folder
        @missing = Source::MissingFiles.new(@source, @layout)
      end

      def of_configuration(output)
        script = @source.display(Files.join(@folder, 'extconf.rb'))
        log = @copy.path(@folder, 'mkmf.log')
        missing = failed_checks(output).map { |check| "not found: #{subject_of(check)}" }
        ["#{script} failed to write a Makefile"] + missing + unreadable_files +
          @missing.advice_on_requires(output, 'in RUBYLIB') + @missing.advice_on_submodules +
          (File.file?(log) ? ["the compiler's answers are in #{log}"] : [])
      end

      # The compiler's errors that are worth reading. After a use of the interpreter's insides, the
      # rest only follow from it.
      def errors_in(output)
        uses = output.split("\n").grep(INTERPRETER_USE)
        return uses.join("\n") if uses.any?
        output.gsub(/^make: \*\*\* (\[.*\] Error \d+|Deleting file .*)\n/, '')
      end

      def of_compilation(output)
        return [outside_the_design] if output =~ INTERPRETER_USE
        headers = output.scan(MISSING_HEADER).flatten.compact.uniq
        libraries = output.scan(MISSING_LIBRARY).flatten.uniq
        ["#{@source.display(@folder)} did not compile"] +
          headers.map { |header| "not found: the header #{header}#{advice_on(header)}" } +
          libraries.map { |name| "not found: the library lib#{name} (install its -dev package)" } +
          undeclared_names(output) + unreadable_files + @missing.advice_on_submodules
      end

      def of_empty_build
        ["#{@source.display(@folder)} has no C source, so no library was built",
         "if #{gatherer} generates or gathers it, give the same commands to --prepare"] +
          @missing.advice_on_submodules
      end

      private

      def outside_the_design
        "#{@source.display(@folder)} cannot run on rbshim: like a profiler or a debugger, it " \
          "reads the insides of Ruby 1.8's own interpreter (node.h, env.h)"
      end

      # Scripts try alternatives, and probe for much that they can do without. The checks since the
      # last that succeeded are the likely cause. If that was the very last, any may be.
      def failed_checks(output)
        checks = output.scan(CHECK)
        last = checks.reverse.take_while { |_, answer| answer == 'no' }.reverse
        failed = last.empty? ? checks.select { |_, answer| answer == 'no' } : last
        failed.map { |subject, _| subject }.uniq
      end

      def undeclared_names(output)
        names = output.scan(UNDECLARED).flatten.compact.uniq.grep(/\A[A-Z][A-Z\d]*_\w+\z/)
        return [] if names.empty?
        ["not found: #{names.first(5).join(', ')}. If a library has dropped a name since, build " \
         'with an older version of it, or define the name with RBSHIM_CFLAGS=-DNAME=VALUE']
      end

      def subject_of(check)
        case check
        when /\Amain\(\) in -l(\S+)/ then "the library lib#{$1}"
        when /\A(\S+) in -l(\S+)/    then "the library lib#{$2}, with #{$1}"
        when /\A\S+\.h(pp)?\b/       then "the header #{check}"
        else check
        end
      end

      def advice_on(header)
        own = @source.files.find { |file| "/#{file}".end_with?("/#{header}") }
        if own
          ". It is at #{@source.display(own)}. If #{gatherer} gathers sources into " \
            "#{@source.display(@folder)}, give the same commands to --prepare"
        elsif File.file?(File.join(File.dirname(@source.root), header))
          '. It is in the folder above: run rbshim on that folder'
        elsif header =~ %r{\Aruby/}
          ', which belongs to Ruby 1.9 and later (a ported gem needs --api modern)'
        else
          ' (install the -dev package that has it)'
        end
      end

      def gatherer
        @layout.rakefile ? @source.display(@layout.rakefile) : "the gem's own build"
      end

      def unreadable_files
        Source::Encodings.advice(@source, @source.files_in(@folder))
      end
    end
  end
end
