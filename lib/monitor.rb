# A lock that its owner may take again, with condition variables. Include MonitorMixin in a class
# and call +super+ from +initialize+, extend an object with it, or use a Monitor.
module MonitorMixin
  # A line of stopped threads. Every method expects Thread.critical to be set.
  class WaitingLine # :nodoc:
    def initialize
      @threads = []
    end

    def size
      @threads.size
    end

    # Stops until it is this thread's turn (true), or until the block gives up (false).
    def wait
      @threads << Thread.current
      while @threads.include?(Thread.current)
        return false if block_given? && yield
        Thread.stop
        Thread.critical = true
      end
      true
    ensure
      Thread.critical = true
      @threads.delete(Thread.current)
    end

    # Returns the thread whose turn it is, or nil.
    def wake_one
      @threads.shift until @threads.empty? || @threads.first.alive?
      @threads.shift.wakeup unless @threads.empty?
    end

    def self.exclusively
      outer = Thread.critical
      Thread.critical = true
      yield
    ensure
      Thread.critical = outer
    end
  end

  class ConditionVariable
    def initialize(monitor)
      @monitor = monitor
      @line = WaitingLine.new
    end

    # Leaves the monitor until a signal comes (true) or +timeout+ seconds pass (false).
    def wait(timeout = nil)
      @monitor.__send__(:mon_check_owner)
      expired = false
      timer = timeout && alarm(timeout) { expired = true }
      @monitor.__send__(:mon_while_outside) { @line.wait { expired } }
    ensure
      timer.kill if timer
    end

    def wait_while
      wait while yield
    end

    def wait_until
      wait until yield
    end

    def signal
      @monitor.__send__(:mon_check_owner)
      WaitingLine.exclusively { @line.wake_one }
      Thread.pass
    end

    def broadcast
      @monitor.__send__(:mon_check_owner)
      WaitingLine.exclusively { nil while @line.wake_one }
      Thread.pass
    end

    def count_waiters
      @line.size
    end

    private

    def alarm(seconds)
      waiter = Thread.current
      Thread.new do
        sleep seconds
        WaitingLine.exclusively do
          yield
          waiter.wakeup
        end
      end
    end
  end

  def self.extend_object(object)
    super
    object.__send__(:mon_initialize)
  end

  def mon_try_enter
    WaitingLine.exclusively do
      @mon_owner ||= Thread.current
      @mon_count += 1 if @mon_owner == Thread.current
      @mon_owner == Thread.current
    end
  end
  alias try_mon_enter mon_try_enter

  def mon_enter
    WaitingLine.exclusively do
      mon_take(@mon_entering)
      @mon_count += 1
    end
    nil
  end

  def mon_exit
    mon_check_owner
    successor = WaitingLine.exclusively { mon_hand_over if (@mon_count -= 1) == 0 }
    Thread.pass if successor
  end

  def mon_synchronize
    mon_enter
    begin
      yield
    ensure
      mon_exit
    end
  end
  alias synchronize mon_synchronize

  def new_cond
    ConditionVariable.new(self)
  end

  private

  def initialize(*arguments)
    super
    mon_initialize
  end

  def mon_initialize
    @mon_owner = nil
    @mon_count = 0
    @mon_entering = WaitingLine.new
    @mon_returning = WaitingLine.new
  end

  def mon_check_owner
    raise ThreadError, 'current thread not owner' unless @mon_owner == Thread.current
  end

  # A thread that is interrupted just as its turn comes passes the turn on.
  def mon_take(line)
    line.wait until @mon_owner.nil? || @mon_owner == Thread.current
    @mon_owner = Thread.current
  ensure
    mon_hand_over if @mon_owner.nil?
  end

  # Threads that are back from a condition go ahead of those that have not been inside.
  def mon_hand_over
    @mon_owner = nil
    @mon_returning.wake_one || @mon_entering.wake_one
  end

  def mon_while_outside
    WaitingLine.exclusively do
      depth = @mon_count
      begin
        @mon_count = 0
        mon_hand_over
        yield
      ensure
        mon_take(@mon_returning)
        @mon_count = depth
      end
    end
  end
end

class Monitor
  include MonitorMixin

  alias enter mon_enter
  alias exit mon_exit
  alias try_enter mon_try_enter
end
