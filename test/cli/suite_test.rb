require File.expand_path('helper', File.dirname(__FILE__))

# Choosing tests, and what makes a run fail.
class SuiteTest < Test::Unit::TestCase
  include CommandHelper

  def test_faults_name_the_users_files_and_the_totals_come_last
    write_gem('test/test_answer.rb' => suite_of('assert_equal 1, answer', 'raise "no"',
                                             'at_exit { print "unfinished line" }'))
    finished = rbshim('test', 'gem')
    assert_totals '3 tests, 1 assertions, 1 failures, 1 errors', finished
    assert_match "test_1(AnswerTest) [gem/test/test_answer.rb:3]:\n<1> expected but was\n<42>.",
                 finished.out
    assert_match "RuntimeError: no\n    gem/test/test_answer.rb:4:in `test_2'\n\n", finished.out
  end

  def test_name_is_exact_or_a_regexp
    write_gem('test/test_answer.rb' => suite_of(*['assert true'] * 11))
    assert_totals ONE_PASS, rbshim('test', 'gem', '--name', 'test_1')
    listing = rbshim('test', 'gem', '-v', '-n', '/_1/').out
    assert_equal %w[test_1 test_10 test_11], listing.scan(/^(\w+)\(AnswerTest\): \.$/).flatten
    finished = rbshim('test', 'gem', '--name=absent')
    assert_totals '0 tests, 0 assertions, 0 failures, 0 errors', finished, 1
    assert_match 'no tests were run', finished.err
  end

  def test_load_path_requires_and_folder
    write('outside/helper.rb' => 'OUTSIDE = 1')
    write_gem('support/setup.rb' => 'INSIDE = 2', 'test/test_other.rb' => 'abort',
              'test/test_answer.rb' => suite_of("assert_equal [1, 2, true], " \
                                             "[OUTSIDE, INSIDE, File.file?('test_answer.rb')]"))
    assert_totals ONE_PASS, rbshim('test', 'gem', 'gem/test/test_answer.rb', '-I', 'outside',
                                   '-Isupport', '-r', 'helper', '-rsetup', '--chdir', 'test')
  end

  def test_isolate_gives_each_file_a_process
    alone = suite_of('assert_nil $seen; $seen = true')
    write_gem('test/test_answer.rb' => alone,
              'test/test_more.rb' => alone.sub('AnswerTest', 'More'))
    assert_totals '2 tests, 2 assertions, 1 failures, 0 errors', rbshim('test', 'gem')
    assert_totals '2 tests, 2 assertions, 0 failures, 0 errors', rbshim('test', 'gem', '--isolate')
  end

  def test_lone_file_is_the_main_script_and_its_exit_handlers_follow_its_tests
    check = "assert_equal ['test/test_answer.rb', 'data', nil], [$0, DATA.read, $over]"
    write_gem('test/test_answer.rb' =>
              "at_exit { $over = puts('over') || 1 }\n#{suite_of(check)}__END__\ndata")
    assert_match "over\n", rbshim('test', 'gem').tap { |run| assert_totals ONE_PASS, run }.out
  end

  def test_lone_file_that_does_not_load_is_reported_once
    { "raise 'early'" => /RuntimeError: early/, "if (\n" => /syntax error/ }.each do |text, report|
      write_gem('test/test_answer.rb' => text)
      finished = rbshim('test', 'gem')
      assert_totals '0 tests, 0 assertions, 0 failures, 1 errors', finished
      assert_equal 1, (finished.out + finished.err).scan(report).size
    end
  end

  def test_stress_applies_inside_tests_only
    check = "assert_equal [0, 7, '1'], [AT_LOAD, GC.stress_interval, ENV['RBSHIM_GC_VERIFY']]"
    write_gem('test/test_answer.rb' => "AT_LOAD = GC.stress_interval\n" + suite_of(check))
    assert_totals ONE_PASS, rbshim('test', 'gem', '--stress=7', '--verify-heap',
                                   'RBSHIM_GC_STRESS' => nil)
  end

  def test_ruby_on_the_path_is_ours_and_forked_children_report_nothing
    write_gem('test/test_answer.rb' =>
              suite_of('fork or exit; Process.wait; assert_match "1.8.7", `ruby -v`'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_file_that_does_not_load_is_an_error_and_the_others_run
    write_gem('test/test_absent.rb' => "require 'no_such_gem'\n")
    finished = rbshim('test', 'gem')
    assert_totals '1 tests, 1 assertions, 0 failures, 1 errors', finished
    assert_match "loading gem/test/test_absent.rb:\nLoadError: no such file to load -- no_such_gem",
                 finished.out
  end

  def test_no_tests_is_a_failure
    write_gem('test/test_answer.rb' => nil)
    assert_match 'no tests found in gem', assert_exit(1, rbshim('test', 'gem')).err
  end

  def test_extension_that_is_never_loaded_is_a_failure
    write_gem('lib/answer.rb' => 'def answer; 42; end')
    finished = rbshim('test', 'gem')
    assert_totals ONE_PASS, finished, 1
    assert_match 'answer.so was built from gem/ext but no test loaded it', finished.err
  end

  def test_specs_without_rspec_get_advice
    write_gem('test/test_answer.rb' => nil, 'spec/answer_spec.rb' => '')
    assert_match 'give the lib/ folder of RSpec 1 with -I',
                 assert_exit(2, rbshim('test', 'gem')).err
  end
end
