# Puts the library of the Ruby 1.8 source tree in $RBSHIM_STDLIB ahead of ours. The interpreter
# loads this file at start-up when it is given --stdlib.

tree = File.expand_path(ENV['RBSHIM_STDLIB'])
unless File.directory?("#{tree}/lib") && File.directory?("#{tree}/ext")
  $stderr.puts "rbshim: --stdlib #{tree}: not a Ruby 1.8 source tree, which has lib/ and ext/"
  exit 2
end

here = File.dirname(__FILE__)
$LOAD_PATH.insert($LOAD_PATH.index(File.dirname(here)) || 0, "#{here}/reserved", "#{tree}/lib")
