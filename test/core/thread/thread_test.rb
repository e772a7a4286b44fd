require 'test/unit'

class ThreadTest < Test::Unit::TestCase
  def test_a_block_gets_the_arguments_and_gives_the_value
    assert_equal 3, Thread.new(1, 2) { |a, b| a + b }.value
    assert_equal [1, 2], Thread.start([1, 2]) { |pair| pair }.value
  end

  def test_busy_threads_take_turns
    done = false
    spinner = Thread.new { nil until done; :ended }
    done = true
    assert_equal :ended, spinner.value
  end

  def test_sleepers_wake_in_the_order_of_their_deadlines
    order = []
    sleepers = [nil, 0.001].map do |time|
      Thread.new { time ? sleep(time) : sleep(60); order << time }
    end
    sleepers.last.join
    sleepers.first.wakeup.join
    assert_equal [0.001, nil], order
  end

  def test_status_follows_a_threads_life
    thread = Thread.new { Thread.stop; Thread.current.status }
    assert_equal 'sleep', thread.status
    assert_equal 'run', thread.wakeup.value
    assert_equal false, thread.status
    assert_nil Thread.new { raise IOError }.status
  end

  def test_raise_interrupts_a_sleep
    thread = Thread.new { sleep rescue $!.message }
    thread.raise 'wake up'
    assert_equal 'wake up', thread.value
  end

  def test_kill_runs_ensure_clauses_and_kill_bang_does_not
    log = []
    [:kill, :kill!].each { |way| Thread.new { begin sleep; ensure log << way; end }.send(way).join }
    assert_equal [:kill], log
  end

  def test_a_second_kill_wakes_a_thread_that_stopped_while_dying
    finished = false
    thread = Thread.new { begin Thread.exit; ensure Thread.stop; finished = true; end }
    thread.kill.join
    assert_equal true, finished
  end

  def test_jumps_do_not_cross_threads
    assert_raise(ThreadError) { catch(:out) { Thread.new { throw :out }.join } }
    assert_raise(ThreadError) { Thread.new { return }.join }
  end

  def test_the_last_match_is_a_threads_own
    'outer' =~ /out/
    assert_equal 'in', Thread.new { 'inner' =~ /in/; $& }.value
    assert_equal 'out', $&
  end

  def test_no_other_thread_runs_in_a_critical_section
    turns = 0
    other = Thread.new { loop { turns += 1; Thread.pass } }
    Thread.critical = true
    before = turns
    100_000.times {}
    sleep 0.001
    assert_equal before, turns
  ensure
    Thread.critical = false
    other.kill
  end

  def test_a_higher_priority_runs_first
    order = []
    threads = [1, 2].map { |level| Thread.new { Thread.stop; order << level } }
    threads.each_with_index { |thread, index| thread.priority = index + 1 }
    Thread.critical = true
    threads.each { |thread| thread.wakeup }
    Thread.critical = false
    threads.each { |thread| thread.join }
    assert_equal [2, 1], order
  end

  def test_a_thousand_threads_can_wait_at_once
    threads = (1..1000).map { |number| Thread.new { Thread.stop; number } }
    assert_equal 500_500, threads.inject(0) { |sum, thread| sum + thread.wakeup.value }
  end

  def test_locals_are_removed_by_nil
    thread = Thread.new { Thread.current[:a] = 1; Thread.current['b'] = 2 }.join
    thread[:a] = nil
    assert_equal [[:b], false], [thread.keys, thread.key?(:a)]
  end

  def another_thread_runs_during
    turns = 0
    other = Thread.new { loop { turns += 1; Thread.pass } }
    before = turns
    yield
    turns > before
  ensure
    other.kill
  end

  def test_a_system_call_for_io_gives_other_threads_a_turn_even_if_it_would_not_block
    reader, writer = IO.pipe
    assert another_thread_runs_during { writer.write("ab\n") }
    assert another_thread_runs_during { IO.select([reader]) }
    assert another_thread_runs_during { reader.sysread(1) }
    assert another_thread_runs_during { reader.gets }
  ensure
    [reader, writer].each { |io| io.close }
  end

  def test_a_new_thread_joins_its_makers_group
    group = ThreadGroup.new
    member = Thread.new { group.add(Thread.current); Thread.new { Thread.current.group }.value }
    assert_same group, member.value
    assert_raise(ThreadError) { group.enclose.add(Thread.current) }
  end

  def test_a_child_forked_from_a_thread_has_only_that_thread
    child = Thread.new { fork { exit!(Thread.list == [Thread.main] ? 7 : 1) } }.value
    assert_equal 7, Process.wait2(child).last.exitstatus
  end
end
