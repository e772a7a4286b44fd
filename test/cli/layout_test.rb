require File.expand_path('helper', File.dirname(__FILE__))

# Gems keep their parts in many places, and none of these needs an option.
class LayoutTest < Test::Unit::TestCase
  include CommandHelper

  def test_everything_in_one_folder
    write('gem/extconf.rb' => extconf, 'gem/answer.c' => source, 'gem/test.rb' => suite_of,
          'gem/test_by_eye.rb' => 'abort "not a test case"')
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_binding_in_a_subfolder_of_a_c_library
    write('gem/include/value.h' => "#define VALUE_OF_IT 42\n", 'gem/test/test_c.rb.in' => '',
          'gem/ruby/answer.gemspec' => '', 'gem/ruby/tests/answer_test.rb' => suite_of,
          'gem/ruby/extconf.rb' => extconf('answer', '$CFLAGS << " -I.. -include include/value.h"'),
          'gem/ruby/answer.c' => source('return INT2FIX(VALUE_OF_IT);'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_library_is_found_at_its_target_and_wherever_the_gem_requires_it
    requires = ["require 'deep/answer'", "require 'wise/native/answer'",
                "require File.dirname(__FILE__) + '/wise/answer.so'",
                "require File.join(File.dirname(__FILE__), '../ext/answer')"]
    write_gem('ext/extconf.rb' => extconf('deep/answer'), 'lib/wise.rb' => requires.join("\n"),
              'test/test_answer.rb' => suite_of.sub("'answer'", "'wise'"))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_library_does_not_stand_in_for_another_gems_file
    check = "assert_raise(LoadError) { require 'other/answer' }"
    write_gem('test/test_answer.rb' => suite_of(check))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_ruby_file_comes_before_the_library_of_the_same_name
    write_gem('lib/answer.rb' => "require 'answer.so'\nHALF = :ruby\n",
              'test/test_answer.rb' => suite_of('assert_equal [42, :ruby], [answer, HALF]'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_rakefile_chooses_the_tests_and_nested_projects_are_left_alone
    rakefile = "Rake::TestTask.new do |t|\n t.libs << 'aid'\n" \
               " t.pattern = 'test/{a,b}/check*.rb'\nend"
    write_gem('Rakefile' => rakefile, 'aid/aid.rb' => "require 'shellwords'",
              'aid/shellwords.rb' => 'abort', 'test/test_answer.rb' => 'abort',
              'test/b/check_it.rb' => "require 'aid'\n#{suite_of}",
              'plugins/x/ext/extconf.rb' => 'abort', 'plugins/x/lib/x.rb' => '')
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_committed_build_products_are_ignored
    write_gem('ext/answer.o' => 'stale', 'ext/answer.so' => 'stale', 'lib/answer.so' => 'stale',
              'ext/Makefile' => "all:\n\tfalse\n")
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_ragel_grammar_is_turned_into_c
    write_gem('ext/answer.c' => nil, 'ext/answer.rl' => source('%% write exec;'),
              'ext/answer.java.rl' => '%% write exec;', 'ext/answer.h' => '')
    write('tools/ragel' => "#!/bin/sh\nsed 's/%% write exec/return INT2FIX(42)/' \"$4\" > \"$3\"\n")
    File.chmod(0755, path('tools/ragel'))
    assert_match 'answer.rl is a Ragel grammar',
                 assert_exit(2, rbshim('build', 'gem', 'PATH' => '')).err
    assert_totals ONE_PASS, rbshim('test', 'gem', 'PATH' => "#{path('tools')}:#{ENV['PATH']}")
  end

  def test_only_the_main_test_task_of_several_is_followed
    task = "Rake::TestTask.new%s do |t|\n  t.test_files = FileList['test/%s']\nend\n"
    write_gem('Rakefile' => task % ['(:live)', 'live.rb'] + task % ['', 'unit.rb'],
              'test/live.rb' => 'abort', 'test/unit.rb' => suite_of, 'test/test_answer.rb' => nil)
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_library_goes_in_the_first_of_the_require_paths
    write_gem('answer.gemspec' => "  s.require_paths = ['ext', 'lib']\n", 'lib/answer.rb' => '')
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_names_with_a_hyphen
    write_gem('test/test_answer.rb' => nil, 'test/test-answer.rb' => suite_of,
              'test/slow.rb' => suite_of('flunk'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_underscore_variable_is_the_interpreter
    check = %q(assert_equal '1.8.7', `#{ENV['_']} -e 'print VERSION'`)
    write_gem('test/test_answer.rb' => suite_of(check))
    assert_totals ONE_PASS, rbshim('test', 'gem', '_' => '/bin/false')
  end
end
