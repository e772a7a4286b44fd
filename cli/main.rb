# The Ruby half of the rbshim command, loaded by main.c.

load File.expand_path('support/boot.rb', File.dirname(__FILE__))
require 'cli/command'

exit Rbshim::Command.run(ARGV)
