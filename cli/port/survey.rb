require 'cli/build/extension'
require 'cli/build/tools'
require 'port/reader'

module Rbshim
  module Port
    # Has libclang read an extension's files, with the flags that its Makefile would give them.
    class Survey
      COMPILED = /\.(c|cc|cpp|cxx|C)\z/
      PRINT_RULE = "rbshim-print: ; @printf '%s\\n' " \
                   '$(INCFLAGS) $(CPPFLAGS) $(CFLAGS) -- $(SRCS) $(OBJS)'
      PREPROCESSOR_FLAG = /\A-([IDU]|isystem|iquote|include\z)/
      FLAG_BEFORE_VALUE = /\A-([IDU]|isystem|iquote|include)\z/
      USUAL_FLAGS = %W[-I. -I#{HOME}/include -I#{HOME}/include/modern -DRBSHIM_API_MODERN]

      # Flags for C and for C++. Old code is read as it was written to be, and ported code with the
      # errors that Clang 16 and the distributions have turned on.
      OLD = [%w[-std=gnu89 -Wimplicit-function-declaration -Wimplicit-int], %w[-std=gnu++98]]
      NEW = [%w[implicit-function-declaration implicit-int int-conversion format-security
                incompatible-function-pointer-types].map { |name| "-Werror=#{name}" }, []]

      # Which fields of each kind of fact are paths.
      PATH_FIELDS = { 'include' => [1], 'member' => [1], 'function' => [1], 'argument' => [1],
                      'cast' => [1], 'diagnostic' => [1, -2] }

      # Maps each folder whose extconf.rb failed to the reason.
      attr_reader :failures

      def initialize(workspace, dialects, report)
        @workspace, @dialects, @report = workspace, dialects, report
        @source, @copy = workspace.source, workspace.copy
        @tools = Build::Tools.new(workspace)
        @flags, @failures = {}, {}
        copy_sources
      end

      # The facts about every file that is compiled in +folder+, with paths relative to the gem.
      def facts(folder)
        flags, products = makefile_words(folder)
        @flags[folder] = flags
        compiled_files(folder, products).inject([]) { |all, file| all.concat(read(folder, file)) }
      ensure
        @tools.progress.clear
      end

      # Does +header+ compile as C only while bool is not defined?
      def defines_bool?(folder, header)
        !refused?(folder, "#include <#{header}>\n") &&
          refused?(folder, "#include <stdbool.h>\n#include <#{header}>\n")
      end

      private

      def copy_sources
        @copy.update(@copy.outdated_files, [])
        command = @workspace.settings.prepare or return
        succeeded, output = @tools.run('preparing', '.', ['/bin/sh', '-c', command])
        @tools.fail_with(output, '.', ['the --prepare command failed']) unless succeeded
      end

      # Returns the preprocessor's flags, and the names of the sources and objects.
      def makefile_words(folder)
        Build::Extension.new(@workspace, @tools, folder).configure
        command = ['make', '-s', "--eval=#{PRINT_RULE}", 'rbshim-print']
        succeeded, output = @tools.run('reading', folder, command)
        raise Failure, "make cannot read the Makefile: #{output[/.*/]}" unless succeeded
        flags, products = output.split(/^--$/, 2).map { |part| part.split("\n") }
        [preprocessor_flags(flags), products]
      rescue Failure => failure
        failures[folder] = failure.message.split("\n").grep(/\A(?!.*mkmf\.log\z)/).join('; ')
        [USUAL_FLAGS, []]
      end

      def preprocessor_flags(words)
        pairs = words.zip([''] + words)
        pairs.select { |word, before| word =~ PREPROCESSOR_FLAG || before =~ FLAG_BEFORE_VALUE }.
          map { |word, _| word }
      end

      # A Makefile's sources may be a guess from its objects, or include files that it leaves out.
      def compiled_files(folder, products)
        files = (products | Files.children(@copy.path(folder))).grep(COMPILED)
        objects = products.grep(/\.o\z/).map { |object| File.basename(object, '.o') }
        files.select do |file|
          File.file?(@copy.path(folder, file)) &&
            (objects.empty? || objects.include?(File.basename(file).sub(COMPILED, '')))
        end
      end

      def read(folder, file)
        path = Files.join(folder, file)
        @tools.progress.step("reading #{@source.display(path)}")
        flags = @flags[folder] + @dialects[file =~ /\.c\z/ ? 0 : 1] + ['-ferror-limit=0']
        facts = Reader.c_facts(@copy.root, @copy.path(folder), "./#{file}", flags)
        facts.each { |fact| shorten(fact) }
      rescue Reader::Unreadable => error
        @report.add(path, 1, 'error', 'unreadable', error.message,
                    'it was ported without types: review the result')
        []
      end

      def shorten(fact)
        PATH_FIELDS.fetch(fact.first, []).each do |index|
          path = fact[index]
          fact[index] = Files.below(path, @copy.root) if Files.inside?(path, @copy.root)
        end
      end

      def refused?(folder, text)
        probe = File.join(@copy.entry, 'probe.c')
        Files.write_atomically(probe, text)
        Reader.errors(Reader.c_facts(@copy.root, @copy.path(folder), probe, @flags[folder])).any?
      rescue Reader::Unreadable
        true
      end
    end
  end
end
