require 'cli/build/diagnosis'

module Rbshim
  module Build
    # The steps that turn one extconf.rb into a library.
    class Extension
      def initialize(workspace, tools, folder)
        @settings, @source, @copy = workspace.settings, workspace.source, workspace.copy
        @tools = tools
        @folder = folder
        @diagnosis = Diagnosis.new(workspace, folder)
      end

      def configure
        ragel_outputs.each { |grammar, output| generate(grammar, output) }
        command = [@settings.interpreter.path, 'extconf.rb', *@settings.extconf_arguments]
        succeeded, output = @tools.run('configuring', @folder, command)
        return if succeeded && File.file?(makefile)
        @tools.fail_with(output, @folder, @diagnosis.of_configuration(output))
      end

      # After a failure, make runs again on its own. Old rules often leave out a dependency, which
      # only a parallel build minds, and the second output is the first error and nothing else.
      def compile
        return if @tools.run('compiling', @folder, ['make', "-j#{processor_count}"]).first
        succeeded, output = @tools.run('compiling', @folder, %w[make -s])
        return if succeeded
        @tools.fail_with(@diagnosis.errors_in(output), @folder, @diagnosis.of_compilation(output))
      end

      # The name by which the library is required.
      def target
        text = File.read(makefile)
        name, prefix = %w[TARGET target_prefix].map { |key| text[/^#{key} *= *(\S+)/, 1].to_s }
        name = Files.children(@copy.path(@folder)).grep(/\.so\z/).first.to_s if name.empty?
        name = name.chomp('.so')
        return Files.join(prefix, name) if File.file?(@copy.path(@folder, "#{name}.so"))
        @tools.fail_with('', @folder, @diagnosis.of_empty_build)
      end

      private

      def makefile
        @copy.path(@folder, 'Makefile')
      end

      # Pairs each Ragel grammar that is a C program, and whose C was not shipped, with that file.
      def ragel_outputs
        grammars = @source.files.select { |file| File.dirname(file) == @folder && file =~ /\.rl\z/ }
        grammars.map do |grammar|
          text = @source.read(grammar)
          next unless text =~ /^\s*#\s*include\b/ && text =~ /\bwrite\s+exec\b/
          stem = File.basename(grammar, '.rl')
          next if generated?(stem)
          [grammar, stem =~ /\.(c|cc|cpp|h)\z/ ? stem : "#{stem}.c"]
        end.compact
      end

      # A header of the same name is usually written by hand.
      def generated?(stem)
        path = @copy.path(@folder, stem)
        ['', '.c', '.cc', '.cpp'].any? { |suffix| File.file?(path + suffix) } ||
          (File.file?("#{path}.h") && File.read("#{path}.h") =~ /^#line /)
      end

      def generate(grammar, output)
        unless Files.on_path?('ragel')
          raise Failure, "#{@source.display(grammar)} is a Ragel grammar, and the C that it " \
                         'generates is not in the gem: install ragel'
        end
        command = ['ragel', '-C', '-o', output, File.basename(grammar)]
        succeeded, errors = @tools.run('generating', @folder, command)
        return if succeeded
        @tools.fail_with(errors, @folder, ["ragel refused #{@source.display(grammar)}"])
      end

      def processor_count
        [Child.capture(%w[nproc], '/').last.to_i, 1].max
      end
    end
  end
end
