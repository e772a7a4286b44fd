module Rbshim
  # Why a command cannot go on, in words for the user: wrong usage or a failed build.
  class Failure < StandardError
    STATUS = 2

    # Runs a command and returns its exit status, printing what stopped it without a backtrace.
    # Ctrl-C still ends the process by its signal, since only that stops a loop in the shell.
    def self.reported
      trap_signals
      yield
    rescue Errno::EPIPE
      raise SignalException, 'PIPE'
    rescue Interrupt
      raise SignalException, 'INT'
    rescue Failure, SystemCallError => error
      error.message.each_line { |line| $stderr.puts "rbshim: #{line}" }
      STATUS
    end

    # A second Ctrl-C must not cut short the stopping of children, and a limit on the size of files
    # should be an error with a name. Unlike IGNORE, an empty handler is not inherited by programs.
    def self.trap_signals
      trap('XFSZ') {}
      earlier = trap('INT') do
        trap('INT') {}
        raise Interrupt, ''
      end
      trap('INT', 'IGNORE') if earlier == 'IGNORE'
    end
    private_class_method :trap_signals
  end
end
