# Builds one extension of a Ruby 1.8 source tree for a program that has just required it, and prints
# the folder to add to that program's load path.
#
#   build_stdlib.rb TREE EXTENSION

load File.expand_path('support/boot.rb', File.dirname(__FILE__))
require 'cli/workspace'

tree, extension = ARGV
family, member = extension.split('/', 2) # digest/md5 includes the headers of digest

status = Rbshim::Failure.reported do
  settings = Rbshim::Settings.new
  settings.folder = File.join(tree, 'ext', family)
  settings.extensions = [member || '.']
  settings.variant = 'stdlib'
  Rbshim::Workspace.open(settings) do |workspace|
    workspace.build
    print workspace.copy.path(workspace.layout.library_folder)
  end
  0
end
exit status
