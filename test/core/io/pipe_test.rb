require File.expand_path('../../../support/scratch', __FILE__)
require 'fcntl'

class IOPipeTest < Test::Unit::TestCase
  include InScratch

  def setup
    super
    @reader, @writer = IO.pipe
  end

  def teardown
    [@reader, @writer].each { |io| io.close unless io.closed? }
    super
  end

  def test_a_blocked_read_lets_other_threads_run
    listener = Thread.new { @reader.gets }
    Thread.pass until listener.stop?
    @writer.puts 'wake'
    assert_equal "wake\n", listener.value
  end

  def test_a_write_larger_than_the_pipe_waits_for_its_reader
    text = 'wave' * 100_000
    [true, false].each do |synchronous|
      @writer.sync = synchronous
      listener = Thread.new { @reader.read(text.size + 1) }
      (@writer << text << '!').flush
      assert_equal text + '!', listener.value
    end
  end

  def test_closing_wakes_a_blocked_reader
    listener = Thread.new { @reader.read rescue $! }
    Thread.pass until listener.stop?
    @reader.close
    assert_kind_of IOError, listener.value
  end

  def test_partial_and_nonblocking_reads
    assert_raise(Errno::EAGAIN) { @reader.read_nonblock(4) }
    assert_equal 6, @writer.write_nonblock("ab\ncde")
    assert_equal ["ab\n", 'cd', 'e'],
                 [@reader.gets, @reader.readpartial(2), @reader.read_nonblock(9)]
    assert_raise(Errno::EAGAIN) { @reader.read(1) }
    assert_not_equal 0, @reader.fcntl(Fcntl::F_GETFL) & File::NONBLOCK
    @writer.close
    assert_raise(EOFError) { @reader.readpartial(1) }
  end

  def test_select_counts_buffered_input
    assert_nil IO.select([@reader], nil, nil, 0)
    @writer << 'xy'
    @reader.getc
    assert_equal [[@reader], [@writer], []], select([@reader], [@writer])
  end

  def test_writing_to_nobody_raises
    @reader.close
    assert_raise(Errno::EPIPE) { @writer << 'lost' }
  end

  def test_a_signal_handler_runs_during_a_read
    script = 'reader, writer = IO.pipe; trap("USR1") { writer.puts "handled" }
              parent = $$; fork { sleep 0.05; Process.kill("USR1", parent); exit! }
              print reader.gets; Process.wait'
    assert_equal "handled\n", output_of(script)
  end

  def test_a_two_way_command_ends_when_its_input_does
    IO.popen('tr a-z A-Z; exit 4', 'r+') do |child|
      child << 'quiet'
      child.close_write
      assert_equal 'QUIET', child.read
      assert_error(IOError, 'not opened for writing') { child << 'more' }
    end
    assert_equal 4, $?.exitstatus
  end

  def test_a_command_is_connected_even_with_stdin_closed
    script = 'STDIN.close; IO.popen("cat", "r+") { |cat| cat.puts "echo"; print cat.gets }'
    assert_equal "echo\n", output_of(script)
  end

  def test_backquotes_report_a_missing_command
    assert_equal "-e:1: command not found: ./absent now\n127",
                 output_of('`./absent now`; STDERR.print $?.exitstatus')
  end
end
