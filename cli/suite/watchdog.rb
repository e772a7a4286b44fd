require 'cli/worker/wire'

module Rbshim
  module Suite
    # Stops a test process that has spent too long on one step.
    class Watchdog
      # Each signal, and the seconds to allow it. The first makes the process record its C frames,
      # and the second makes it report its Ruby frames and exit, unless it is stuck in C.
      SIGNALS = [['XCPU', 0.5], [Wire::BACKTRACE_SIGNAL, 1], ['KILL', 1]]

      # A +limit+ of 0 seconds is none.
      def initialize(limit)
        @limit = limit
        @sent = 0
        reset
      end

      def reset
        @deadline = Time.now + @limit unless fired?
      end

      def fired?
        @sent > 0
      end

      def check(child)
        return if @limit == 0 || child.status || Time.now < @deadline
        name, seconds = SIGNALS[@sent] || SIGNALS.last
        child.signal(name)
        @sent += 1
        @deadline = Time.now + seconds
      end
    end
  end
end
