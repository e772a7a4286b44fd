require File.expand_path('helper', File.dirname(__FILE__))

# --stdlib, with a miniature of a Ruby source tree.
class StdlibTest < Test::Unit::TestCase
  include CommandHelper

  def setup
    super
    write('tree/lib/shellwords.rb' => 'THEIRS = true', 'tree/lib/rbconfig.rb' => 'abort',
          'tree/ext/nkf/extconf.rb' => extconf('nkf'),
          'tree/ext/nkf/nkf.c' => source('return INT2FIX(7);', 'nkf'),
          'tree/ext/nkf/lib/kconv.rb' => "require 'nkf'")
  end

  def run_with_tree(script)
    rbshim('run', '--stdlib', 'tree', '-e', script)
  end

  def test_its_library_comes_first_except_for_rbconfig
    finished = run_with_tree("require 'shellwords'; require 'rbconfig'; p THEIRS, RbConfig")
    assert_equal "true\nConfig\n", assert_exit(0, finished).out
  end

  def test_extension_is_built_when_it_or_its_ruby_half_is_required
    %w[kconv nkf.so].each do |feature|
      assert_equal "7\n", assert_exit(0, run_with_tree("require '#{feature}'; p answer")).out
    end
  end

  def test_ruby_half_of_a_nested_extension_is_required_under_its_family
    write('tree/ext/io/wait/extconf.rb' => extconf('io/wait'),
          'tree/ext/io/wait/wait.c' => source('return Qnil;', 'wait'),
          'tree/ext/io/wait/lib/nonblock.rb' => 'p :nonblock')
    assert_equal ":nonblock\n", assert_exit(0, run_with_tree("require 'io/nonblock'")).out
  end

  def test_extension_that_does_not_build_is_a_load_error
    write('tree/ext/nkf/nkf.c' => 'nonsense!')
    assert_match(/nkf\.c:1.*error.*did not build\) \(LoadError\)/m,
                 run_with_tree("require 'nkf'").err)
  end

  def test_extension_that_did_not_compile_is_not_tried_again_until_it_changes
    write('tree/ext/nkf/nkf.c' => 'nonsense!')
    script = "begin; require 'nkf'; p answer; rescue LoadError; p :absent; end"
    run_with_tree(script)
    again = run_with_tree(script)
    assert_equal ":absent\n", again.out
    assert_match(/\Arbshim: \S+nkf did not compile before.*rbshim clean.*\n\z/, again.err)

    write('tree/ext/nkf/nkf.c' => source('return INT2FIX(8);', 'nkf'))
    assert_equal "8\n", run_with_tree(script).out
  end

  def test_tests_see_the_tree
    File.unlink(path('tree/lib/shellwords.rb'))
    write('tree/lib/abbrev.rb' => 'THEIRS = true')
    write_gem('test/test_answer.rb' => suite_of("require 'abbrev'; assert THEIRS"))
    assert_totals ONE_PASS, rbshim('test', 'gem', '--stdlib', 'tree')
  end

  def test_load_error_names_the_option_for_standard_libraries_only
    assert_match '--stdlib DIR', rbshim('run', '-e', "require 'net/http'").err
    assert_no_match(/--stdlib/, rbshim('run', '-e', "require 'net/ssh'").err)
  end
end
