module Rbshim
  module Source
    # Tells which framework a test file is written for, from its text and its neighbours'.
    class Frameworks
      DEFINES_TESTS = /^\s*class\s.*<.*TestCase\b/
      DEFINES_EXAMPLES = /^\s*(describe|context)[\s(].*(\bdo\b|\{)/
      SPEC_NAME = %r{_spec\.rb\z|(\A|/)spec_[^/]+\.rb\z}

      # The libraries that give "describe" a meaning. test/spec and minitest/spec make test cases.
      DIALECTS = { 'spec' => 'rspec', 'bacon' => 'bacon', 'mspec' => 'mspec',
                   'test/spec' => 'test_unit', 'minitest' => 'test_unit' }
      LOADS_DIALECT = %r{\brequire[\s(]*["'](#{DIALECTS.keys.join('|')})(?:\.rb|/[\w/]+)?["']}
      LOADS_TEST_UNIT = %r{\brequire[\s(]*["'](test/unit|runit|rubyunit)\b}

      # A script tests nothing unless it loads something, and can print or fail on purpose.
      LOADS = /^\s*(require|load)\b/
      REPORTS = /^[^#\n]*\b(p|pp|puts|print|printf|raise|fail|abort)\b/

      # +suite+ is every Ruby file that may belong to the tests, helpers included.
      def initialize(source, suite, rakefile)
        @source, @suite, @rakefile = source, suite, rakefile
        @texts = Hash.new { |texts, file| texts[file] = source.read(file) }
      end

      # 'test_unit', 'rspec', 'bacon', 'mspec' or 'script'.
      def of(file)
        return 'test_unit' if @texts[file] =~ DEFINES_TESTS
        return dialect_near(file) || 'rspec' if file =~ SPEC_NAME
        return dialect_near(file) || 'test_unit' if @texts[file] =~ DEFINES_EXAMPLES
        script?(file) ? 'script' : 'test_unit'
      end

      def defines_tests?(file)
        @texts[file] =~ DEFINES_TESTS || (@texts[file] =~ DEFINES_EXAMPLES && dialect_near(file))
      end

      # A helper may hide the framework, so only a gem that has none anywhere is tested by scripts.
      def script?(file)
        @texts[file] =~ LOADS && @texts[file] =~ REPORTS && !uses_framework?(file) &&
          !suite_uses_framework?
      end

      private

      def uses_framework?(file)
        [DEFINES_TESTS, DEFINES_EXAMPLES, LOADS_DIALECT, LOADS_TEST_UNIT].
          any? { |sign| @texts[file] =~ sign }
      end

      def suite_uses_framework?
        (@suite_users ||= @suite.select { |file| uses_framework?(file) }).any?
      end

      # The file's own choice, or else the one made in the nearest folder around it.
      def dialect_near(file)
        dialect_in(file) || dialect_of_folder(File.dirname(file))
      end

      def dialect_in(file)
        DIALECTS[@texts[file][LOADS_DIALECT, 1]]
      end

      def dialect_of_folder(folder)
        @folder_dialects ||= @suite.sort.inject({}) do |dialects, file|
          dialects[File.dirname(file)] ||= dialect_in(file)
          dialects
        end
        @folder_dialects[folder] ||
          (folder == '.' ? dialect_of_rakefile : dialect_of_folder(File.dirname(folder)))
      end

      # Specs for the bacon command need not load Bacon themselves.
      def dialect_of_rakefile
        'bacon' if @rakefile && @texts[@rakefile] =~ /\bbacon\b/
      end
    end
  end
end
