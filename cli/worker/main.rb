# Makes an interpreter a test process, when it is given to -r. The main script defines the tests.
# They run when it ends, and their events go to Suite::Attempt.
#
# The files in this folder share a process with the gem and also run on current Ruby, so they use
# no library and only the syntax that both accept.

here = File.dirname(__FILE__)
require File.join(here, 'wire')
require File.join(here, 'session')

module Rbshim
  module Worker
    SESSION = Session.new(ENV.delete(Wire::JOB_VARIABLE))
  end
end

require File.join(here, Rbshim::Worker::SESSION.framework)
Rbshim::Worker::SESSION.start
