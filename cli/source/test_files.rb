require 'cli/source/layout'

module Rbshim
  module Source
    # Finds a gem's test files.
    class TestFiles
      TEST_NAME = /\A(test_.+|.+_test|tc_.+)\.rb\z/
      HELPER_NAME = /\A(test|spec)_?help(er)?s?\.rb\z/
      SPEC_NAME = /_spec\.rb\z/
      DEFINES_TESTS = /^\s*class\s.*<.*TestCase\b/

      def initialize(source, layout)
        @source = source
        @layout = layout
      end

      # The first convention that yields anything wins. Specs are added to it.
      def all
        in_folders = @layout.test_folders.map { |folder| ruby_files(folder) }.flatten
        tests = [lambda { named_in_rakefile }, lambda { named_like_tests(in_folders) },
                 lambda { defining_tests(in_folders) }, lambda { loose_tests }].
                inject([]) { |found, convention| found.empty? ? convention.call : found }
        (tests | in_folders.grep(SPEC_NAME)).sort
      end

      # Each of +typed+ is a file, a folder or a pattern.
      def chosen(typed)
        typed.map do |name|
          found = matches(name)
          raise Failure, "#{name}: no such test file in #{@source.display('.')}" if found.empty?
          found
        end.flatten.uniq
      end

      def spec?(file)
        file =~ SPEC_NAME && @source.read(file) !~ DEFINES_TESTS
      end

      private

      def matches(name)
        readings = @source.readings(name) + [Files.join(@layout.root, name)]
        readings.map do |path|
          next [path] if @source.file?(path)
          next @source.glob(path) unless @source.folder?(path)
          named_like_tests(ruby_files(path)) | ruby_files(path).grep(SPEC_NAME)
        end.find { |files| !files.empty? } || []
      end

      def ruby_files(folder)
        @source.files_in(folder).grep(/\.rb\z/)
      end

      def named_in_rakefile
        without_helpers(@layout.declared_test_patterns.map { |glob| @source.glob(glob) }.flatten)
      end

      def named_like_tests(files)
        without_helpers(files.select { |file| File.basename(file) =~ TEST_NAME })
      end

      def without_helpers(files)
        files.reject { |file| File.basename(file) =~ HELPER_NAME }
      end

      def defining_tests(files)
        without_helpers(files).select { |file| @source.read(file) =~ DEFINES_TESTS }
      end

      # Tests that lie beside the sources.
      def loose_tests
        folders = [@layout.root] | @layout.extensions
        defining_tests(ruby_files(@layout.root).select do |file|
          folders.include?(File.dirname(file)) || folders.include?(file[%r{\A(.*)/tests?/}, 1])
        end)
      end
    end
  end
end
