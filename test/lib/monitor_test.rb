require 'test/unit'
require 'monitor'

class MonitorTest < Test::Unit::TestCase
  def setup
    @monitor = Monitor.new
  end

  def free?
    Thread.new { @monitor.try_enter && (@monitor.exit; true) }.value
  end

  def test_the_owner_may_enter_again
    @monitor.synchronize do
      @monitor.synchronize { assert_equal false, free? }
      assert_equal false, free?
    end
    assert_equal true, free?
    assert_raise(ThreadError) { @monitor.exit }
  end

  def test_waiting_leaves_every_level_and_comes_back_to_them
    condition = @monitor.new_cond
    ready = false
    waiter = Thread.new do
      @monitor.synchronize { @monitor.synchronize { condition.wait_until { ready } }; :done }
    end
    @monitor.synchronize { ready = true; condition.signal }
    assert_equal :done, waiter.value
  end

  def test_a_wait_can_time_out
    assert_equal false, @monitor.synchronize { @monitor.new_cond.wait(0.001) }
  end

  def test_a_killed_waiter_does_not_take_the_turn
    @monitor.enter
    first, second = Array.new(2) { Thread.new { @monitor.synchronize { :entered } } }
    first.kill
    @monitor.exit
    assert_equal :entered, second.value
  end

  def test_any_object_can_be_extended
    assert_equal 1, [].extend(MonitorMixin).synchronize { 1 }
  end
end
