require 'cli/source/frameworks'
require 'cli/source/layout'

module Rbshim
  module Source
    # Finds a gem's test files.
    class TestFiles
      TEST_NAME = /\A(test[_-].+|.+[_-]test|tc_.+)\.rb\z/
      HELPER_NAME = /\A(test|spec)[_-]?help(er)?s?\.rb\z/
      SCRIPT_NAME = /\Atest|test\.rb\z/

      # In order of preference. Each is a private method.
      CONVENTIONS = [:named_in_rakefile, :named_like_tests, :defining_tests, :loose_tests, :scripts]

      def initialize(source, layout)
        @source = source
        @layout = layout
        @in_folders = layout.test_folders.map { |folder| ruby_files(folder) }.flatten
        @frameworks = Frameworks.new(source, @in_folders | loose_files, layout.rakefile)
      end

      # The first convention that yields anything wins. Specs are added to it.
      def all
        tests = CONVENTIONS.inject([]) { |found, name| found.empty? ? send(name) : found }
        (tests | named_like_specs(@in_folders)).sort
      end

      # Each of +typed+ is a file, a folder or a pattern.
      def chosen(typed)
        typed.map do |name|
          found = matches(name)
          raise Failure, "#{name}: no such test file in #{@source.display('.')}" if found.empty?
          found
        end.flatten.uniq
      end

      def framework_of(file)
        @frameworks.of(file)
      end

      private

      def matches(name)
        readings = @source.readings(name) + [Files.join(@layout.root, name)]
        readings.map do |path|
          next [path] if @source.file?(path)
          next @source.glob(path) unless @source.folder?(path)
          files = ruby_files(path)
          named = named_like_tests(files) | named_like_specs(files)
          named.empty? ? defining_tests(files) | scripts(files) : named
        end.find { |files| !files.empty? } || []
      end

      def ruby_files(folder)
        @source.files_in(folder).grep(/\.rb\z/)
      end

      # The files that lie beside the sources.
      def loose_files
        folders = [@layout.root] | @layout.extensions
        ruby_files(@layout.root).select do |file|
          folders.include?(File.dirname(file)) || folders.include?(file[%r{\A(.*)/tests?/}, 1])
        end
      end

      def without_helpers(files)
        files.reject { |file| File.basename(file) =~ HELPER_NAME }
      end

      def named_in_rakefile
        without_helpers(@layout.declared_test_patterns.map { |glob| @source.glob(glob) }.flatten)
      end

      def named_like_tests(files = @in_folders)
        without_helpers(files.select { |file| File.basename(file) =~ TEST_NAME })
      end

      # spec_*.rb is also how files that only load the others are named.
      def named_like_specs(files)
        without_helpers(files.grep(Frameworks::SPEC_NAME)).
          select { |file| file =~ /_spec\.rb\z/ || @frameworks.defines_tests?(file) }
      end

      # Beside specs, other files that describe something hold shared examples.
      def defining_tests(files = @in_folders)
        found = without_helpers(files).select { |file| @frameworks.defines_tests?(file) }
        return found if named_like_specs(files).empty?
        found.select { |file| @source.read(file) =~ Frameworks::DEFINES_TESTS }
      end

      def loose_tests
        defining_tests(loose_files - @in_folders)
      end

      def scripts(files = @in_folders | loose_files)
        without_helpers(files).
          select { |file| File.basename(file) =~ SCRIPT_NAME && @frameworks.script?(file) }
      end
    end
  end
end
