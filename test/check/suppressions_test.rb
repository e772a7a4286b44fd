# The file of findings to leave out.

require File.expand_path('helper', File.dirname(__FILE__))

class SuppressionsTest < Test::Unit::TestCase
  include CheckHelper

  SUPPRESSED = '0 findings, 1 suppressed finding'

  def setup
    super
    write_leaking_gem
  end

  def test_the_gems_own_file_is_read_by_default
    write('gem/.rbshim-suppressions' => "leak answer\n")
    assert_equal SUPPRESSED, last_line(assert_exit(0, check('gem')))
  end

  def test_a_pattern_matches_a_name_a_function_a_file_or_a_line
    finished = check_with("leak lost\n* ans*\nleak ext/*.c\nleak answer.c:3 # known\n")
    assert_equal SUPPRESSED, last_line(finished)
    assert_no_match(/matched nothing/, finished.out + finished.err)
  end

  def test_another_kind_or_line_suppresses_nothing_and_is_pointed_out
    finished = assert_exit(1, check_with("bad-mark answer\n\nleak answer.c:4\n"))
    assert_equal '1 finding', last_line(finished)
    assert_equal %w[1 3], (finished.out + finished.err).scan(/rules:(\d): .*nothing/).flatten
  end

  def test_a_byte_order_mark_and_windows_line_ends_are_accepted
    assert_equal SUPPRESSED, last_line(check_with("\xEF\xBB\xBFleak lost\r\n# caf\xE9\r\n"))
  end

  def test_utf16_is_refused_by_name
    assert_match(/rules is UTF-16/, assert_exit(2, check_with("\xFF\xFEl\0e\0a\0k\0")).err)
  end

  def test_a_bad_line_is_refused_with_its_number
    assert_match(/rules:2: 'leek' is not a kind/, assert_exit(2, check_with("\nleek x\n")).err)
    assert_match(/rules:1: a pattern must follow/, assert_exit(2, check_with("leak\n")).err)
  end

  def test_a_missing_file_or_a_folder_is_refused
    assert_match(/absent/, assert_exit(2, check('gem', '--suppressions', 'absent')).err)
    assert_match(/gem/, assert_exit(2, check('gem', '--suppressions', 'gem')).err)
  end

  private

  def check_with(rules)
    write('rules' => rules)
    check('gem', '--suppressions', 'rules')
  end
end
