require 'test/unit'
require 'thread'

class ThreadLibraryTest < Test::Unit::TestCase
  def setup
    @mutex = Mutex.new
  end

  def test_a_mutex_passes_to_its_waiters_in_order
    order = []
    threads = @mutex.synchronize do
      (1..4).map { |number| Thread.new { @mutex.synchronize { Thread.pass; order << number } } }
    end
    threads.each { |thread| thread.join }
    assert_equal [1, 2, 3, 4], order
  end

  def test_only_the_owner_unlocks_and_it_cannot_lock_twice
    assert_raise(ThreadError) { @mutex.unlock }
    @mutex.lock
    assert_raise(ThreadError) { @mutex.lock }
    assert_equal false, Thread.new { @mutex.try_lock }.value
  end

  def test_a_mutex_comes_free_when_its_owner_dies
    owner = Thread.new { @mutex.lock; sleep }
    waiters = Array.new(2) { Thread.new { @mutex.lock; :locked } }
    owner.raise IOError
    assert_equal [:locked, :locked], waiters.map { |waiter| waiter.value }
  end

  def test_a_killed_waiter_leaves_the_line
    @mutex.lock
    first, second = Array.new(2) { Thread.new { @mutex.synchronize { :locked } } }
    first.kill
    @mutex.unlock
    assert_equal :locked, second.value
  end

  def test_a_condition_wakes_one_or_all
    condition = ConditionVariable.new
    threads = Array.new(3) { Thread.new { @mutex.synchronize { condition.wait(@mutex) } } }
    condition.signal
    threads.first.join
    assert_equal [false, true, true], threads.map { |thread| thread.alive? }
    condition.broadcast
    assert_equal [condition] * 3, threads.map { |thread| thread.value }
  end

  def test_a_queue_blocks_its_consumer_until_there_is_an_item
    queue = Queue.new
    consumer = Thread.new { [queue.pop, queue.pop] }
    assert_equal 1, queue.num_waiting
    queue << 1 << 2
    assert_equal [1, 2], consumer.value
    assert_raise(ThreadError) { queue.pop(true) }
  end

  def test_a_sized_queue_blocks_its_producer_while_it_is_full
    queue = SizedQueue.new(2)
    producer = Thread.new { 4.times { |number| queue << number } }
    Thread.pass until producer.stop?
    assert_equal 2, queue.size
    queue.max = 4
    producer.join
    assert_equal [0, 1, 2, 3], Array.new(4) { queue.shift }
  end

  def test_a_queue_survives_marshal
    copy = Marshal.load(Marshal.dump(SizedQueue.new(3) << 'item'))
    assert_equal [3, 'item'], [copy.max, copy.pop]
  end

  def test_exclusive_restores_the_critical_flag
    assert_equal [true, false], [Thread.exclusive { Thread.critical }, Thread.critical]
  end
end
