# Mutex, ConditionVariable, Queue and SizedQueue, and Thread.exclusive.
require 'thread.so'

class Thread
  # Runs the block while no other thread is scheduled.
  def self.exclusive
    outer = critical
    self.critical = true
    yield
  ensure
    self.critical = outer
  end
end
