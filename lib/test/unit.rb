# Test::Unit as Ruby 1.8.7 ships it. Requiring this file runs every test case when the script ends.

require 'test/unit/testcase'
require 'test/unit/autorunner'

module Test
  module Unit
    @run = false

    # True once tests have been run by hand, which turns the run at exit off.
    def self.run?
      @run
    end

    def self.run=(flag)
      @run = flag
    end
  end
end

at_exit do
  exit Test::Unit::AutoRunner.run unless $! || Test::Unit.run?
end
