require File.expand_path('helper', File.dirname(__FILE__))

# A test process that dies costs one test.
class CrashTest < Test::Unit::TestCase
  include CommandHelper

  NULL_WRITE = '*(volatile int *)8 = 1; return self;'

  # Runs three tests, of which the second is +fatal+, and returns the report.
  def report(c_body, fatal = 'answer', *options)
    write_gem('ext/answer.c' => source(c_body),
              'test/test_answer.rb' => suite_of('assert true', fatal, 'assert true'))
    finished = rbshim('test', 'gem', *options)
    assert_totals '3 tests, 2 assertions, 0 failures, 1 errors', finished
    finished.out[/^test_2\(AnswerTest\):\n(.*?)\n\n/m, 1]
  end

  def test_crash_names_the_signal_the_function_and_the_line
    assert_match "gem/ext/answer.c:3: error: SIGSEGV (invalid memory access) in answer [crash]\n",
                 report(NULL_WRITE)
  end

  def test_crash_in_a_library_is_traced_to_the_gems_call
    assert_match(%r{\Agem/ext/answer\.c:3: error: SIGABRT .* in answer .*abort}m,
                 report('abort();'))
  end

  def test_stack_overflow_in_c
    body = 'volatile char room[256]; room[0] = 1; answer(self); return room[0];'
    assert_match(%r{\Agem/ext/answer\.c:\d: error: SIGSEGV .* in answer}, report(body))
  end

  def test_hang_in_c_names_the_line
    assert_match 'gem/ext/answer.c:3: error: timed out after 3 seconds in answer [hang]',
                 report('volatile int turns; for (;;) turns++;', 'answer', '--timeout=3')
  end

  def test_hang_in_ruby_names_the_line
    assert_match(%r{\Atimed out after 3 seconds \[hang\]\n +gem/test/test_answer\.rb:4},
                 report('return self;', 'loop { begin; sleep 1; rescue Exception; end }',
                        '--timeout=3'))
  end

  def test_exit_in_a_test_is_an_error
    assert_match 'the test called exit(0)', report('return self;', 'exit')
    assert_match 'exited with status 0', report('exit(0);')
  end

  def test_crash_while_loading_spares_the_other_files
    write_gem('ext/answer.c' => source(NULL_WRITE), 'test/test_a.rb' => "require 'no_such_gem'",
              'test/test_answer.rb' => suite_of('assert true'), 'test/test_b.rb' => 'answer')
    finished = rbshim('test', 'gem')
    assert_totals '1 tests, 1 assertions, 0 failures, 2 errors', finished
    assert_match "loading gem/test/test_b.rb:\ngem/ext/answer.c:3: error: SIGSEGV", finished.out
  end

  def test_crash_at_exit_fails_the_run
    write_gem('ext/answer.c' => source(NULL_WRITE),
              'test/test_answer.rb' => suite_of('assert at_exit { answer }'))
    finished = rbshim('test', 'gem')
    assert_totals '1 tests, 1 assertions, 0 failures, 1 errors', finished
    assert_match "after the last test:\ngem/ext/answer.c:3: error: SIGSEGV", finished.out
  end
end
