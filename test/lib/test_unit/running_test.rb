require File.expand_path('../../support/scratch', File.dirname(__FILE__))

class RunningTest < Test::Unit::TestCase
  include Scratch

  SUITE = <<-RUBY
    require 'test/unit'
    class Second < Test::Unit::TestCase
      def setup; print '<'; end
      def teardown; print '>'; end
      def test_fails; assert_equal 1, 2; end
      def test_raises; raise 'boom'; end
      def test_passes; assert true; end
      def test_takes_an_argument(argument); end
    end
    class First < Test::Unit::TestCase
      def test_passes; assert_equal [], ARGV - ['rest']; end
    end
  RUBY

  def output_of(script, status, *arguments)
    write('suite.rb' => script)
    finished = assert_exit(status, execute(RUBY, 'suite.rb', *arguments))
    finished.out.sub(/in \S+ seconds/, 'in 0 seconds')
  end

  def test_runs_by_name_at_exit_and_reports
    assert_equal <<-TEXT.gsub(/^ {6}/, ''), output_of(SUITE, 1)
      Loaded suite suite
      Started
      .<F><>.<E>
      Finished in 0 seconds.

        1) Failure:
      test_fails(Second) [suite.rb:5]:
      <1> expected but was
      <2>.

        2) Error:
      test_raises(Second):
      RuntimeError: boom
          suite.rb:6:in `test_raises'

      4 tests, 3 assertions, 1 failures, 1 errors
    TEXT
  end

  def test_options_choose_tests_and_detail
    assert_match "test_passes(First): .\ntest_passes(Second): <>.\n",
                 output_of(SUITE, 0, '-v', '-n', '/pass/')
    assert_match '1 tests, 1 assertions', output_of(SUITE, 0, '--testcase=First', '--', 'rest')
    assert_equal '<>', output_of(SUITE, 1, '-vs', '--name', 'test_fails')
    assert_match 'invalid option: --fast', output_of(SUITE, 1, '--fast')
  end

  def test_class_with_no_tests_fails
    assert_match 'No tests were specified.',
                 output_of("require 'test/unit'\nclass Empty < Test::Unit::TestCase; end", 1)
  end

  def test_nothing_runs_after_the_script_fails
    assert_equal '', output_of("#{SUITE}    raise 'early'", 1)
  end

  def test_suite_run_by_hand_is_not_run_again
    script = SUITE + "require 'test/unit/ui/console/testrunner'\n" \
                     'include Test::Unit; UI::Console::TestRunner.run(TestSuite.new << First.suite)'
    assert_equal ['1 tests'], output_of(script, 0).scan(/\d+ tests/)
  end

  def test_standalone_runner_loads_a_folder
    write('tests/test_it.rb' => SUITE, 'tests/other.rb' => 'abort')
    assert_match '4 tests',
                 output_of("require 'test/unit'\nexit Test::Unit::AutoRunner.run(true, 'tests')", 1)
  end
end
