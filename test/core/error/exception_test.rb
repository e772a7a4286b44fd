require 'test/unit'
require 'rbconfig'

class ExceptionTest < Test::Unit::TestCase
  RUBY = File.join(*Config::CONFIG.values_at('bindir', 'ruby_install_name'))

  # What a script writes to either stream, and how it ends.
  def run_script(source)
    output = IO.popen('-') do |child|
      next child.read if child
      STDERR.reopen(STDOUT)
      exec RUBY, '-e', source
    end
    [output, $?.exitstatus || "signal #{$?.termsig}"]
  end

  def fail_here
    raise IOError, 'here'
  end

  def test_the_backtrace_is_that_of_the_first_raise
    error = assert_raise(IOError) { fail_here }
    again = assert_raise(IOError) { raise error }
    assert_match(/:in `fail_here'\z/, again.backtrace.first)
    assert_same again.backtrace, again.backtrace
  end

  def test_an_unread_backtrace_survives_marshal_and_freezing
    error = (fail_here rescue $!).freeze
    assert_match(/fail_here/, Marshal.load(Marshal.dump(error)).backtrace.first)
  end

  def test_a_class_can_keep_its_backtrace_its_own_way
    klass = Class.new(StandardError) { def set_backtrace(lines); super(lines.first(1)); end }
    assert_equal 1, assert_raise(klass) { raise klass }.backtrace.size
  end

  def test_the_receiver_of_a_missing_method_is_inspected_only_for_the_message
    inspections = 0
    object = Class.new { define_method(:inspect) { inspections += 1; 'it' } }.new
    error = (object.absent rescue $!)
    assert_equal 0, inspections
    assert_match(/\Aundefined method `absent' for it:/, error.message)
  end

  def test_an_error_number_chooses_the_class
    error = SystemCallError.new('file', Errno::ENOENT::Errno)
    assert_equal [Errno::ENOENT, 'No such file or directory - file'], [error.class, error.message]
    assert_same Errno::EAGAIN, Errno::EWOULDBLOCK
  end

  def test_caller_in_a_blocks_binding_starts_at_the_block
    block, line = lambda {}, __LINE__
    assert_match(/:#{line}:in /, eval('caller', block).first)
  end

  def test_only_exceptions_can_be_raised
    assert_equal 'exception class/object expected', assert_raise(TypeError) { raise 1 }.message
    assert_raise(TypeError) { $! = 1 }
    assert_raise(TypeError) { raise IOError, 'message', [1] }
  end

  def test_the_report_names_the_class_on_the_first_line
    assert_equal ["-e:1:in `f': a (RuntimeError)\nb\n\tfrom -e:1\n", 1],
                 run_script('def f; raise "a\nb"; end; f')
    assert_equal ["-e:1: unhandled exception\n", 1], run_script('raise')
  end

  def test_the_report_of_an_overflow_is_short
    output, = run_script('def f; g; end; def g; f; end; f')
    assert_match(/stack level too deep \(SystemStackError\)/, output)
    assert_operator output.count("\n"), :<, 20
  end

  def test_the_exit_trap_then_end_procs_then_threads_are_run_at_exit
    source = 'Thread.new { begin sleep; ensure p 3; end }; at_exit { p 2 }; trap(0) { p 1 }; exit 4'
    assert_equal ["1\n2\n3\n", 4], run_script(source)
  end

  def test_an_end_proc_sees_the_error_and_may_change_the_status
    assert_equal ["IOError\n-e:1: a (IOError)\n", 3],
                 run_script('at_exit { p $!.class; STDOUT.flush; exit 3 }; raise IOError, "a"')
  end

  def test_an_unrescued_signal_kills_the_process_with_that_signal
    assert_equal ['', 'signal 15'], run_script('Process.kill(:TERM, $$); sleep 5')
  end

  def test_debug_mode_announces_rescued_exceptions
    assert_equal ["Exception `RuntimeError' at -e:1 - a\n", 0],
                 run_script('$DEBUG = true; raise "a" rescue nil')
  end

  def test_a_thread_can_abort_the_process
    output, status =
      run_script('Thread.abort_on_exception = true; Thread.new { raise "a" }; sleep 5')
    assert_equal ['-e:1: a (RuntimeError)', 1], [output[/.*/], status]
  end
end
