require File.expand_path('helper', File.dirname(__FILE__))

class UsageTest < Test::Unit::TestCase
  include CommandHelper

  def assert_refused(message, *arguments)
    finished = assert_exit(2, rbshim(*arguments))
    assert_match message, finished.err
    assert_equal '', finished.out
  end

  def test_help_and_version_go_to_standard_output
    assert_match(/^  --stress\[=N\] /, assert_exit(0, rbshim('--help')).out)
    assert_match(/\AUsage:/, assert_exit(0, rbshim('test', '-h')).out)
    assert_match(/\Arbshim \d+\.\d+\.\d+ \(Ruby 1\.8\.7\)$/,
                 assert_exit(0, rbshim('--version')).out)
  end

  def test_wrong_words_are_named
    assert_refused 'Usage:'
    assert_refused 'unknown command tset', 'tset'
    assert_refused 'unknown option --fast', 'test', '--fast'
    assert_refused 'unknown option --isolate', 'build', '--isolate'
    assert_refused '--junit needs a value', 'test', '--junit'
    assert_refused '--isolate takes no value', 'test', '--isolate=yes'
  end

  def test_wrong_values_are_named
    assert_refused "--stress takes a whole number, not '-1'", 'test', '--stress=-1'
    assert_refused "--timeout takes seconds, not 'soon'", 'test', '--timeout', 'soon'
    assert_refused '--name:', 'test', '--name', '/(/'
    assert_refused 'not a Ruby 1.8 source tree', 'test', '--stdlib', '.'
    assert_refused 'cannot write nowhere/out.xml', 'test', '--junit', 'nowhere/out.xml'
  end

  def test_wrong_paths_are_named_before_anything_is_built
    write_gem('ext/extconf.rb' => 'abort "built"')
    write('empty/README' => '')
    assert_refused 'absent: no such folder', 'test', 'absent'
    assert_refused 'there is no extconf.rb in empty', 'build', 'empty'
    assert_refused 'test/absent.rb: no such test file', 'test', 'gem', 'test/absent.rb'
    assert_refused '--ext test: there is no extconf.rb', 'test', 'gem', '--ext', 'test'
    assert_refused '-I absent: no such folder', 'test', 'gem', '-Iabsent'
  end

  def test_run_is_the_interpreter_and_exits_as_the_script_does
    finished = assert_exit(7, rbshim('run', '-e', 'p ARGV; exit 7', '--', '--help'))
    assert_equal %(["--help"]\n), finished.out
  end

  def test_rubyopt_does_not_reach_the_command_itself
    assert_exit 0, rbshim('--version', 'RUBYOPT' => '-rno_such_library')
  end
end
