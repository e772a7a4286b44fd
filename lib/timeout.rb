# Gives up on a block that takes too long.
module Timeout
  class Error < Interrupt; end

  # What interrupts the block. It is no Error, so that a rescue clause inside the block, perhaps
  # one for a timeout of its own, does not take it.
  class ExitException < Exception; end

  # Returns the block's value, or raises +error_class+ once +seconds+ have passed. With nil or 0
  # for +seconds+ there is no limit.
  def timeout(seconds, error_class = nil, &block)
    return yield if seconds.nil? || seconds.zero?
    raise ThreadError, 'timeout within critical session' if Thread.critical

    Watchdog.new(seconds, error_class).guard(&block)
  end
  module_function :timeout

  # A thread that sleeps for the allowed time, and then interrupts the one that made it.
  class Watchdog # :nodoc:
    MESSAGE = 'execution expired'

    def initialize(seconds, error_class)
      @seconds = seconds
      @error_class = error_class
      @guarded = Thread.current
    end

    def guard
      sleeper = Thread.new { watch }
      yield @seconds
    rescue ExitException => e
      raise unless e.equal?(@alarm)
      raise Error, MESSAGE, e.backtrace.reject { |line| line.index("#{__FILE__}:") == 0 }
    ensure
      sleeper.kill.join if sleeper
    end

    private

    def watch
      sleep @seconds
    rescue StandardError => e
      @guarded.raise e
    else
      @alarm = (@error_class || ExitException).exception(MESSAGE)
      @guarded.raise @alarm
    end
  end
end

TimeoutError = Timeout::Error

def timeout(seconds, error_class = nil, &block)
  Timeout.timeout(seconds, error_class, &block)
end
