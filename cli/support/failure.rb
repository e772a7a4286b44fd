module Rbshim
  # Why a command cannot go on, in words for the user: wrong usage or a failed build.
  class Failure < StandardError
    STATUS = 2

    # Runs a command and returns its exit status, printing what stopped it without a backtrace.
    # Ctrl-C still ends the process by its signal, since only that stops a loop in the shell.
    def self.reported
      yield
    rescue Errno::EPIPE
      raise SignalException, 'PIPE'
    rescue Interrupt
      raise SignalException, 'INT'
    rescue Failure, SystemCallError => error
      error.message.each_line { |line| $stderr.puts "rbshim: #{line}" }
      STATUS
    end
  end
end
