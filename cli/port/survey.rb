require 'cli/build/extension'
require 'cli/build/tools'
require 'port/reader'

module Rbshim
  module Port
    # Has libclang read an extension's files, with the flags that its Makefile would give them.
    class Survey
      COMPILED = /\.(c|cc|cpp|cxx|C)\z/
      PRINT_FLAGS = "rbshim-flags: ; @printf '%s\\n' $(INCFLAGS) $(CPPFLAGS) $(CFLAGS) -- $(SRCS) $(OBJS)"
      PATH_FACTS = %w[include member function argument cast diagnostic]

      # What Clang 16 and GCC 14 refuse. Old code is read as it was written to be.
      OLD_C = %w[-std=gnu89 -Wimplicit-function-declaration -Wimplicit-int]
      NEW_C = %w[implicit-function-declaration implicit-int int-conversion format-security
                 incompatible-function-pointer-types].map { |name| "-Werror=#{name}" }

      def initialize(workspace)
        @workspace = workspace
        @settings, @source, @copy = workspace.settings, workspace.source, workspace.copy
        @tools = Build::Tools.new(workspace)
        @copied, @flags = false, {}
      end

      # Maps each compiled file to its facts. Paths in the gem are relative to it.
      def facts(folder, report)
        flags, files = configure(folder, report)
        @flags[folder] = flags
        files.inject({}) do |table, file|
          @tools.progress.step("reading #{@source.display(Files.join(folder, file))}")
          table.update(file => read(folder, file, flags, report))
        end
      ensure
        @tools.progress.clear
      end

      # Does +header+ compile as C only while bool is not defined?
      def defines_bool?(folder, header)
        probe = File.join(@copy.entry, 'probe.c')
        ['', "#include <stdbool.h>\n"].map do |prelude|
          Files.write_atomically(probe, "#{prelude}#include <#{header}>\n")
          facts = Reader.c_facts(@copy.root, @copy.path(folder), probe, @flags[folder])
          facts.any? { |fact| fact[0] == 'diagnostic' && fact[4] == 'error' }
        end == [false, true]
      rescue Reader::Unreadable
        false
      end

      private

      def configure(folder, report)
        copy_sources
        Build::Extension.new(@workspace, @tools, folder).configure
        succeeded, output = @tools.run('reading', folder, ['make', '-s', "--eval=#{PRINT_FLAGS}", 'rbshim-flags'])
        raise Failure, "its Makefile cannot be read: #{output[/.*/]}" unless succeeded
        words = output.split("\n")
        [preprocessor_flags(words.take_while { |word| word != '--' }), compiled_files(folder, words.drop_while { |word| word != '--' })]
      rescue Failure => failure
        raise unless @copied
        configuration_failed(folder, failure, report)
      end

      def configuration_failed(folder, failure, report)
        script = Files.join(folder, 'extconf.rb')
        causes = failure.message.split("\n").reject { |line| line =~ /mkmf\.log\z/ }.join('; ')
        if @settings.interpreter.bundled?
          report.add(script, 1, 'warning', 'extconf', "the C was read without its flags, since #{causes}", 'port again once `rbshim build` succeeds')
          [["-I#{HOME}/include", "-I#{HOME}/include/modern", '-DRBSHIM_API_MODERN', '-I.'], compiled_files(folder, [])]
        else
          report.add(script, 1, 'error', 'extconf', "on #{@settings.interpreter.path}, #{causes}", 'see its output above')
          [[], []]
        end
      end

      def copy_sources
        return if @copied
        @copy.update(@copy.outdated_files, [])
        if @settings.prepare
          succeeded, output = @tools.run('preparing', '.', ['/bin/sh', '-c', @settings.prepare])
          @tools.fail_with(output, '.', ['the --prepare command failed']) unless succeeded
        end
        @copied = true
      end

      def preprocessor_flags(words)
        words.each_with_index.select do |word, index|
          word =~ /\A-([IDU]|isystem|include\z|iquote)/ || index > 0 && words[index - 1] =~ /\A-([IDU]|isystem|include|iquote)\z/
        end.map { |word, _| word }
      end

      # A Makefile's SRCS may be a guess from its OBJS, or include files that it does not compile.
      def compiled_files(folder, words)
        present = Files.children(@copy.path(folder)).grep(COMPILED)
        candidates = (words.grep(COMPILED) | present).select { |file| File.file?(@copy.path(folder, file)) }
        objects = words.grep(/\.o\z/).map { |object| File.basename(object, '.o') }
        objects.empty? ? candidates : candidates.select { |file| objects.include?(File.basename(file).sub(COMPILED, '')) }
      end

      def read(folder, file, flags, report)
        dialect = file =~ /\.c\z/ ? (@settings.interpreter.bundled? ? OLD_C : NEW_C) : (@settings.interpreter.bundled? ? ['-std=gnu++98'] : [])
        root = Files.real_folder(@copy.root)
        Reader.c_facts(root, @copy.path(folder), "./#{file}", flags + dialect + ['-ferror-limit=0']).each do |fact|
          next unless PATH_FACTS.include?(fact.first)
          (fact.first == 'diagnostic' ? [1, -2] : [1]).each { |index| fact[index] = Files.below(fact[index], root) if Files.inside?(fact[index], root) }
        end
      rescue Reader::Unreadable => error
        report.add(Files.join(folder, file), 1, 'error', 'unreadable', error.message, 'it was ported without types: review the result')
        []
      end
    end
  end
end
