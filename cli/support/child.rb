module Rbshim
  # A program in a process group of its own, whose output is read through pipes. However the block
  # of Child.start ends, nothing in that group is left running.
  class Child
    POLL_SECONDS = 0.1
    GRACE_SECONDS = 1
    NOT_RUNNABLE = 127

    attr_reader :status

    # +streams+ names each pipe and lists the descriptors that write to it: {:output => [1, 2]}.
    # In +environment+, nil removes a variable.
    def self.start(command, folder, environment, streams)
      child = new(streams)
      child.spawn(command, folder, environment)
      yield child
    ensure
      child.stop if child
    end

    # Runs a program to its end. Returns whether it succeeded and all that it printed.
    def self.capture(command, folder, environment = {})
      output = ''
      start(command, folder, environment, :output => [1, 2]) do |child|
        until child.status
          child.poll do |_, chunk|
            output << chunk
            yield chunk if block_given?
          end
        end
        [child.status.success?, output]
      end
    end

    def initialize(streams)
      @pipes = streams.map { |name, descriptors| [name, descriptors, *IO.pipe] }
      @readers = @pipes.map { |_, _, reader, _| reader }
      @pid = @status = nil
    end

    def spawn(command, folder, environment)
      @pid = fork { become(command, folder, environment) }
      # Both sides set the group, since either may run first.
      ignoring(Errno::EACCES, Errno::ESRCH) { Process.setpgid(@pid, @pid) }
      @pipes.each { |_, _, _, writer| writer.close }
    end

    # Waits briefly and yields each stream's name with what arrived on it. Sets #status once the
    # program has ended and its output is read. The end of the pipes is no sign of that, because a
    # process that the program started may keep them open.
    def poll(&block)
      @readers.empty? ? sleep(POLL_SECONDS / 50) : read(POLL_SECONDS, &block)
      return unless reap
      signal_group('KILL')
      deadline = Time.now + GRACE_SECONDS
      nil while read(0, &block) && Time.now < deadline
    end

    def signal(name)
      ignoring(Errno::ESRCH) { Process.kill(name, @pid) } unless @status
    end

    # TERM comes first so that make and the compiler remove their half-written files.
    def stop
      return if @status || !@pid
      signal_group('TERM')
      deadline = Time.now + GRACE_SECONDS
      sleep(POLL_SECONDS / 5) until reap || Time.now > deadline
    ensure
      signal_group('KILL') if @pid
      reap(0) if @pid
      @pipes.flatten.grep(IO).each { |pipe| pipe.close unless pipe.closed? }
    end

    private

    def become(command, folder, environment)
      Process.setpgid(0, 0)
      STDIN.reopen('/dev/null')
      environment.each { |name, value| ENV[name] = value }
      connect_pipes
      Dir.chdir(folder)
      exec([command.first, command.first], *command[1..-1])
    rescue SystemCallError => error
      STDERR.puts "cannot run #{command.first}: #{error.message}"
    ensure
      exit!(NOT_RUNNABLE)
    end

    # A descriptor given as a String is an environment variable, which is set to the pipe's number.
    def connect_pipes
      @pipes.each do |_, descriptors, reader, writer|
        reader.close
        descriptors.grep(Integer) { |number| [STDIN, STDOUT, STDERR][number].reopen(writer) }
        variables = descriptors.grep(String) { |name| ENV[name] = writer.fileno.to_s }
        writer.close if variables.empty?
      end
    end

    def read(seconds)
      ready, = IO.select(@readers, nil, nil, seconds) unless @readers.empty?
      return false unless ready
      @pipes.each do |name, _, reader, _|
        chunk = ready.include?(reader) && read_chunk(reader)
        yield name, chunk if chunk
      end
      true
    end

    def read_chunk(reader)
      reader.sysread(1 << 16)
    rescue EOFError
      @readers.delete(reader)
      nil
    end

    def reap(flags = Process::WNOHANG)
      @status ||= (Process.waitpid2(@pid, flags) || []).last
    end

    def signal_group(name)
      ignoring(Errno::ESRCH, Errno::EPERM) { Process.kill(name, -@pid) }
    end

    def ignoring(*errors)
      yield
    rescue *errors
      nil
    end
  end
end
