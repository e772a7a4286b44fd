# Open3: runs a command with pipes to its input, output and error streams.
module Open3
  # As in 1.8, the command is not our child, so it needs no waiting for and has no exit status.
  def popen3(*command)
    pipes = [IO.pipe.reverse, IO.pipe, IO.pipe]
    ours, theirs = pipes.transpose
    Process.wait(fork { exit!(fork ? 0 : Open3.become(command, ours, theirs)) })
    theirs.each { |io| io.close }
    return ours unless block_given?
    begin
      yield(*ours)
    ensure
      ours.each { |io| io.close unless io.closed? }
    end
  end
  module_function :popen3

  # Returns an exit status only if the command cannot be run.
  def self.become(command, ours, theirs) # :nodoc:
    [STDIN, STDOUT, STDERR].zip(theirs) { |stream, io| stream.reopen(io) }
    (ours + theirs).each { |io| io.close }
    exec(*command)
  rescue StandardError => error
    STDERR.syswrite("#{error.message} (#{error.class})\n")
    127
  end
end
