require 'port/depend'
require 'port/extconf'
require 'port/extension'
require 'port/generator'
require 'port/report'
require 'port/rules'
require 'port/ruby/rule'
require 'port/ruby/encoding'
require 'port/ruby/idioms'
require 'port/ruby/names'
require 'port/ruby/script'
require 'port/ruby/syntax'
require 'port/yaml_file'

module Rbshim
  module Port
    # Applies every rule to a gem, in memory.
    class Rewriter
      C_FILE = /\.(c|cc|cpp|cxx|C|h|hh|hpp|hxx|inc)\z/
      RUBY_FILE = /\.(rb|rake|gemspec)\z|(\A|\/)[Rr]akefile\z/
      RUBY_RULES = [Ruby::Syntax, Ruby::Names, Ruby::Idioms, Ruby::Encoding]
      UTF16 = /\A(\xFF\xFE|\xFE\xFF|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/n

      # +survey+ gives libclang's facts about an extension's folder.
      def initialize(source, layout, survey, report)
        @source, @layout, @survey, @report = source, layout, survey, report
        @c_files = {}
      end

      # Maps the path of each file that changes to its new text.
      def run
        extensions = @layout.extensions.map { |folder| read_extension(folder) }
        extensions.each { |extension| Rules::ALL.each { |rule| rule.new(extension, report).apply } }
        scripts = port_scripts(extensions)
        files = @c_files.values.compact + scripts + depend_files + yaml_files
        files.inject({}) do |changes, file|
          text = file.text
          next changes if text == @source.read(file.path)
          name_generator(file.path) if file.path =~ C_FILE
          changes.update(file.path => text)
        end
      end

      # Relates the old and the new lines of a C file. It is nil for any other.
      def line_map(path)
        C::LineMap.new(@c_files[path]) if @c_files[path]
      end

      private

      attr_reader :report

      def read_extension(folder)
        paths = own_files(folder).select { |path| path =~ C_FILE || grammar_without_c?(path) }
        Extension.new(folder, paths, @survey.facts(folder)) do |path|
          @c_files.fetch(path) { @c_files[path] = read_c(path) }
        end
      end

      # An extension at the top of the gem does not own the tests' C, nor another extension's.
      def own_files(folder)
        others = @layout.extensions + @layout.test_folders - [folder]
        inner = others.select { |other| Files.inside?(other, folder) }
        @source.files_in(folder).reject { |path| inner.any? { |other| Files.inside?(path, other) } }
      end

      # Such a grammar is the only place where its C is written down.
      def grammar_without_c?(path)
        return false if path !~ /\.rl\z/ || path =~ /\.(java|rb)\.rl\z/
        return false if @source.read(path) =~ /^\s*(import \w+\.|require )/n
        stem = path.chomp('.rl')
        ['', '.c', '.cc', '.cpp'].none? { |suffix| @source.file?(stem + suffix) }
      end

      def read_c(path)
        text = @source.file?(path) && readable_text(path)
        C::SourceFile.new(path, text) if text && text =~ Extension::OF_INTEREST
      end

      def readable_text(path)
        text = @source.read(path)
        return text unless text =~ UTF16
        report.add(path, 1, 'error', 'encoding', 'this file is saved as UTF-16',
                   'convert it to UTF-8, and port again')
        nil
      end

      def port_scripts(extensions)
        paths = own_scripts | extensions.map { |one| extconf(one) }
        scripts = paths.map { |path| read_script(path) }.compact
        scripts.each { |script| RUBY_RULES.each { |rule| rule.new(script, scripts, report).apply } }
        extensions.each do |extension|
          script = scripts.find { |candidate| candidate.path == extconf(extension) }
          Extconf.new(script, extension, @survey).apply if script
        end
        scripts
      end

      # Projects nested in this one are left alone, as they are by the build.
      def own_scripts
        paths = @source.files_in(@layout.root).grep(RUBY_FILE)
        nested = paths.grep(%r{/([Rr]akefile|[^/]+\.gemspec)\z}).map { |path| File.dirname(path) }.
                 select { |folder| folder != @layout.root && @source.folder?("#{folder}/lib") }.
                 reject { |folder| @layout.extensions.any? { |own| Files.inside?(own, folder) } }
        paths.reject { |path| nested.any? { |folder| Files.inside?(path, folder) } }
      end

      def extconf(extension)
        Files.join(extension.folder, 'extconf.rb')
      end

      def read_script(path)
        text = readable_text(path)
        Ruby::Script.new(path, text, Reader.ruby_facts(@source.path(path))) if text
      rescue Reader::Unreadable => error
        report.add(path, 1, 'error', 'unreadable', "the file could not be read: #{error.message}",
                   'port it by hand')
        nil
      end

      def depend_files
        paths = @layout.extensions.map { |folder| Files.join(folder, 'depend') }
        paths.select { |path| @source.file?(path) && readable_text(path) }.
          map { |path| Depend.new(path, @source.read(path)) }
      end

      # A template is not YAML yet.
      def yaml_files
        folders = [@layout.library_folder] + @layout.test_folders
        paths = folders.map { |folder| @source.files_in(folder).grep(/\.ya?ml\z/) }.flatten
        paths.reject { |path| @source.read(path) =~ /^\s*<%/n }.
          map { |path| YamlFile.new(path, @source.read(path)) }
      end

      def name_generator(path)
        generator = Generator.of(@source.read(path)) or return
        report.add(path, 1, 'warning', 'generated',
                   "#{generator.name} generated this file, and would undo the port",
                   generator.advice(@source, path))
      end
    end
  end
end
