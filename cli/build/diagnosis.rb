module Rbshim
  module Build
    # Names the cause of a failed build. Each public method returns lines for the user.
    class Diagnosis
      MISSING_HEADER = /fatal error: (?:(\S+): No such file|'(\S+)' file not found)/
      MISSING_LIBRARY = /(?:cannot find|unable to find library) -l([^\s:]+)/
      FAILED_CHECK = /^checking for (.*)\.\.\. no$/
      UTF16_MARK = /\A(\xFF\xFE|\xFE\xFF)/n

      def initialize(workspace, folder)
        @source, @layout, @copy = workspace.source, workspace.layout, workspace.copy
        @folder = folder
      end

      def of_configuration(output)
        script = @source.display(Files.join(@folder, 'extconf.rb'))
        log = @copy.path(@folder, 'mkmf.log')
        checks = output.scan(FAILED_CHECK).flatten.uniq
        missing = checks.map { |check| "not found: #{subject_of(check)}" }
        ["#{script} failed to write a Makefile"] + missing + utf16_files +
          (File.file?(log) ? ["the compiler's answers are in #{log}"] : [])
      end

      def of_compilation(output)
        headers = output.scan(MISSING_HEADER).flatten.compact.uniq
        libraries = output.scan(MISSING_LIBRARY).flatten.uniq
        ["#{@source.display(@folder)} did not compile"] +
          headers.map { |header| "not found: the header #{header}#{advice_on(header)}" } +
          libraries.map { |name| "not found: the library lib#{name} (install its -dev package)" } +
          utf16_files
      end

      def of_empty_build
        ["#{@source.display(@folder)} has no C source, so no library was built",
         "if #{gatherer} generates or gathers it, give the same commands to --prepare"]
      end

      private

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
          ". It is in the folder above: run rbshim on that folder"
        elsif header =~ %r{\Aruby/}
          ', which belongs to Ruby 1.9 and later (a ported gem needs --api modern)'
        else
          ' (install the -dev package that has it)'
        end
      end

      def gatherer
        @layout.rakefile ? @source.display(@layout.rakefile) : "the gem's own build"
      end

      def utf16_files
        @source.files_in(@folder).grep(/\.(c|cc|cpp|cxx|h|rb)\z/).
          select { |file| @source.read(file) =~ UTF16_MARK }.
          map { |file| "#{@source.display(file)} is saved as UTF-16: convert it to UTF-8" }
      end
    end
  end
end
