# Makes the command's own files, and only those, loadable.

module Rbshim
  # Not resolved through links: see rbconfig.rb.
  HOME = File.expand_path('../..', File.dirname(__FILE__))
end

$LOAD_PATH.replace([Rbshim::HOME, "#{Rbshim::HOME}/lib", "#{Rbshim::HOME}/ext"])
$KCODE = 'NONE'
$stdout.sync = true
