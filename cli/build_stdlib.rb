# Builds one extension of a Ruby 1.8 source tree for a program that has just required it, and prints
# the folder to add to that program's load path.
#
#   build_stdlib.rb TREE EXTENSION

load File.expand_path('support/boot.rb', File.dirname(__FILE__))
require 'cli/build/standard_extension'

status = Rbshim::Failure.reported do
  print Rbshim::Build::StandardExtension.new(*ARGV).build
  0
end
exit status
