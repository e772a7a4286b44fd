require File.expand_path('helper', File.dirname(__FILE__))

class BuildTest < Test::Unit::TestCase
  include CommandHelper

  def failure(*arguments)
    assert_exit(2, rbshim('build', 'gem', *arguments)).err
  end

  def compiled_by_next_build
    assert_exit(0, rbshim('build', 'gem', '--verbose')).err.scan(/ -c (\S+)/).flatten.sort
  end

  def test_prints_each_library_and_nothing_else
    write_gem
    finished = assert_exit(0, rbshim('build', 'gem'))
    assert_match %r{\A#{Regexp.escape(path('cache'))}/.*/ext/answer\.so\n\z}, finished.out
    assert File.file?(finished.out.chomp)
    assert_equal '', finished.err
  end

  def test_compiles_only_what_an_edit_affects
    write_gem('ext/other.c' => %(#include "other.h"\n), 'ext/other.h' => "int a;\n")
    assert_equal %w[answer.c other.c], compiled_by_next_build
    write('gem/test/test_answer.rb' => suite_of('assert_equal 43, answer'))
    assert_equal [], compiled_by_next_build
    write('gem/ext/answer.c' => source('return INT2FIX(43);'))
    assert_equal %w[answer.c], compiled_by_next_build
    assert_totals ONE_PASS, rbshim('test', 'gem')
    write('gem/ext/other.h' => "int b;\n")
    assert_equal %w[answer.c other.c], compiled_by_next_build
    File.unlink(path('gem/ext/other.c'))
    assert_equal %w[answer.c], compiled_by_next_build
  end

  def test_compiler_error_is_at_the_users_path
    write_gem('ext/answer.c' => source('return nonsense;'))
    assert_match %r{^gem/ext/answer\.c:3:\d+: error: .*nonsense}, failure
  end

  def test_missing_header_and_library_are_named
    write_gem('ext/answer.c' => "#include <no_such.h>\n")
    assert_match 'not found: the header no_such.h', failure
    write_gem('ext/extconf.rb' => extconf('answer', '$libs << " -lno_such"'))
    assert_match 'not found: the library libno_such', failure
  end

  def test_extconf_that_gives_up_quietly_is_a_failure_with_its_cause
    write_gem('ext/extconf.rb' => extconf('answer', "have_library('no_such', 'open_it') or exit"))
    assert_match 'not found: the library libno_such, with open_it()', failure
  end

  def test_sources_that_need_gathering_get_advice_that_works
    write_gem('core/value.h' => "#define IT 42\n", 'Rakefile' => '',
              'ext/answer.c' => %(#include "value.h"\n) + source('return INT2FIX(IT);'))
    assert_match(%r{It is at gem/core/value\.h.*--prepare}, failure)
    assert_totals ONE_PASS, rbshim('test', 'gem', '--prepare', 'cp core/*.h ext')
    assert_match 'the --prepare command failed', failure('--prepare', 'false')
  end

  def test_extension_with_no_source_is_a_failure
    write_gem('ext/answer.c' => nil)
    assert_match 'gem/ext has no C source', failure
  end

  def test_extconf_options_are_passed_on_and_cause_a_rebuild
    write_gem('ext/extconf.rb' => extconf('answer', %q($defs << "-DIT=#{with_config('it', 1)}")),
              'ext/answer.c' => source('return INT2FIX(IT);'))
    assert_exit 1, rbshim('test', 'gem')
    assert_totals ONE_PASS, rbshim('test', 'gem', '--with-it=42')
  end

  def test_ruby_h_declares_the_clocks
    write_gem('ext/answer.c' => source('return INT2FIX(CLOCK_REALTIME + 42);'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end
end
