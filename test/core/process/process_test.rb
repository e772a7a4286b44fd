require File.expand_path('../../../support/scratch', __FILE__)

class ProcessTest < Test::Unit::TestCase
  include InScratch

  def test_system_tells_success_failure_and_absence
    results = ['true', 'exit 3;', './absent'].map { |line| [system(line), $?.exitstatus] }
    assert_equal [[true, 0], [false, 3], [false, 127]], results
  end

  def test_separate_arguments_never_reach_a_shell
    assert system('touch', 'a b; $c')
    assert_equal ['a b; $c'], Dir['*']
    assert_equal "renamed\n", output_of('exec(["sh", "renamed"], "-c", "echo $0")')
  end

  def test_a_failed_exec_raises
    assert_error(Errno::ENOENT, 'No such file or directory - ./absent') { exec('./absent') }
  end

  def test_fork_does_not_repeat_buffered_output
    assert_equal 'once child 5', output_of('print "once "; fork { print "child "; exit 5 }
                                            print Process.wait2[1].exitstatus')
  end

  def test_status_describes_a_killed_child
    child = fork { sleep }
    assert_nil Process.wait(child, Process::WNOHANG)
    Process.kill('KILL', child)
    assert_equal child, Process.wait(child)
    assert_equal [true, 9, nil, nil], [$?.signaled?, $?.termsig, $?.exitstatus, $?.success?]
    assert_equal "#<Process::Status: pid=#{child},signaled(SIGKILL=9)>", $?.inspect
    assert_raise(Errno::ECHILD) { Process.wait(child) }
  end

  def test_waiting_lets_other_threads_run
    reader, writer = IO.pipe
    child = fork { exit!(reader.getc) }
    Thread.new { writer.putc 6 }
    assert_equal 6 << 8, Process.wait2(child)[1].to_i
  end

  def test_a_detached_child_is_reaped
    child = fork { exit! }
    Process.detach(child).join
    assert_raise(Errno::ECHILD) { Process.wait(child) }
  end

  def test_ids_agree_with_the_system
    assert_equal `id -u; id -g`.split.map { |id| id.to_i }, [Process.euid, Process::GID.eid]
    assert_equal $$.to_s, output_of('print Process.ppid')
    assert_equal Process.uid, Process::UID.grant_privilege(Process.uid)
  end

  def test_limits_reach_children
    assert_equal "33\n",
                 output_of('Process.setrlimit(Process::RLIMIT_NOFILE, 33); exec("ulimit -n;")')
  end

  def test_times_are_floats
    assert_equal [Float] * 4, Process.times.map { |seconds| seconds.class }
  end

  def test_a_child_does_not_repeat_the_random_numbers_of_its_parent
    script = 'rand; Process.wait(fork { p rand(1 << 60) }); p rand(1 << 60)'
    assert_equal 2, output_of(script).split.uniq.size
  end
end
