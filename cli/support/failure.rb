module Rbshim
  # Why a command cannot go on, in words for the user: wrong usage or a failed build.
  class Failure < StandardError
    STATUS = 2

    # Runs a command and returns its exit status, printing what stopped it without a backtrace.
    def self.reported
      yield
    rescue Errno::EPIPE
      die_of('PIPE')
    rescue Failure, SystemCallError => error
      error.message.each_line { |line| $stderr.puts "rbshim: #{line}" }
      STATUS
    rescue Interrupt
      die_of('INT')
    rescue SignalException => signal
      die_of(signal.signo)
    end

    # A shell stops a loop only if the command in it died of the signal.
    def self.die_of(signal)
      trap(signal, 'SYSTEM_DEFAULT')
      Process.kill(signal, Process.pid)
      128 + Signal.list.fetch(signal, signal)
    end
  end
end
