require 'test/unit'

class TrapTest < Test::Unit::TestCase
  def teardown
    trap('USR1', 'DEFAULT')
  end

  def test_trap_returns_the_previous_handler
    handler = lambda {}
    assert_equal ['DEFAULT', handler, 'IGNORE'],
                 [trap('USR1', handler), trap(:SIGUSR1, nil), trap('USR1', 'EXIT')]
  end

  def test_a_handler_runs_in_the_main_thread_which_then_goes_on_waiting
    handled_by = nil
    trap('USR1') { handled_by = Thread.current }
    sender = Thread.new do
      Thread.pass until Thread.main.stop?
      Process.kill('USR1', $$)
      Thread.pass until handled_by
      :sent
    end
    assert_equal [:sent, Thread.main], [sender.value, handled_by]
  end

  def test_a_string_is_evaluated
    trap('USR1', '$trapped = true')
    Process.kill('USR1', $$)
    assert_equal true, $trapped
  end

  def test_a_signal_from_outside_ends_an_endless_sleep_by_raising
    parent = $$
    error = assert_raise(SignalException) do
      fork { Process.kill('USR1', parent); exit! }
      sleep
    end
    assert_equal 'SIGUSR1', error.message
  ensure
    Process.wait
  end

  def test_bad_signals_are_refused_by_name
    assert_equal 'unsupported signal SIGX', assert_raise(ArgumentError) { trap('X') {} }.message
    assert_equal 'invalid signal number (999)', assert_raise(ArgumentError) { trap(999) {} }.message
    assert_raise(ArgumentError) { trap('VTALRM') {} }
  end

  def test_the_list_has_exit_and_the_usual_numbers
    assert_equal [0, 2, 9], Signal.list.values_at('EXIT', 'INT', 'KILL')
  end
end
