require File.expand_path('helper', File.dirname(__FILE__))

# When the user has to act, the last lines say how.
class AdviceTest < Test::Unit::TestCase
  include CommandHelper

  def advice_on_build(files)
    write_gem(files)
    assert_exit(2, rbshim('build', 'gem')).err
  end

  def test_each_missing_file_is_traced_to_where_it_comes_from
    bodies = %w[other vendored answer/grammar].map { |feature| "require '#{feature}'" }
    write_gem('test/test_answer.rb' => suite_of(*bodies), 'vendor/v/lib/vendored.rb' => '',
              'tasks/generate.rake' => "file 'lib/answer/grammar.rb'")
    advice = assert_exit(1, rbshim('test', 'gem')).err
    assert_match(/not found: other\. Unpack the gem .* with -I/, advice)
    assert_match 'not found: vendored. It is in gem/vendor/v/lib: give that folder with -I', advice
    assert_match 'answer/grammar. gem/tasks/generate.rake generates it', advice
  end

  def test_library_that_stops_many_files_is_reported_once
    write_gem(Hash[*%w[a b c].map { |name| ["test/test_#{name}.rb", "require 'other'"] }.flatten])
    finished = rbshim('test', 'gem')
    assert_totals '1 tests, 1 assertions, 0 failures, 3 errors', finished
    assert_equal 1, finished.out.scan('LoadError').size
    assert_match 'The same stopped 2 more files.', finished.out
  end

  def test_gem_that_extconf_needs_and_an_empty_submodule
    advice = advice_on_build('ext/extconf.rb' => "require 'other'",
                             '.gitmodules' => "[submodule \"x\"]\n\tpath = ext/vendor\n")
    assert_match(/not found: other\. .* in RUBYLIB/, advice)
    assert_match(%r{gem/ext/vendor is an empty Git submodule.*git submodule update}, advice)
  end

  def test_checks_that_the_script_got_past_are_not_blamed
    checks = "have_header('no1.h') or have_header('stdio.h'); have_header('no2.h') or abort"
    advice = advice_on_build('ext/extconf.rb' => extconf('answer', checks))
    assert_equal ['the header no2.h'], advice.scan(/not found: (.*)/).flatten
  end

  def test_use_of_the_interpreters_insides_is_one_error_and_its_reason
    advice = advice_on_build('ext/answer.c' => "#include <ruby.h>\n#include <node.h>\nNODE *n;\n")
    assert_match(%r{\Agem/ext/answer.c:3:.*\nrbshim: gem/ext cannot run on rbshim.*\n\z}, advice)
  end

  def test_constant_that_a_library_has_dropped
    advice = advice_on_build('ext/answer.c' => source('return INT2FIX(XML_OLD_OPTION);'))
    assert_match(/not found: XML_OLD_OPTION\. .*RBSHIM_CFLAGS/, advice)
  end
end
