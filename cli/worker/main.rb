# A test process. It loads the files of the job named on its command line, runs their tests, and
# sends events to Suite::Attempt.
#
# The files in this folder share a process with the gem and also run on current Ruby, so they use
# no library and only the syntax that both accept.

here = File.dirname(__FILE__)
require File.join(here, 'wire')
require File.join(here, 'session')

session = Rbshim::Worker::Session.new(ARGV.shift)
require File.join(here, session.framework)
driver = session.framework == 'rspec' ? Rbshim::Worker::RSpec : Rbshim::Worker::TestUnit
session.run(driver.new(session))
