require File.expand_path('../support/scratch', File.dirname(__FILE__))

# For tests that compile C against the installation that is running them.
module Compiling
  include Scratch

  HEADERS = Config::CONFIG['archdir']
  LIBRARY = File.join(Config::CONFIG['libdir'], Config::CONFIG['LIBRUBY_SO'])

  # A program that links a sanitized librbshim must link the sanitizers' libraries itself.
  SANITIZERS = IO.popen('-') { |child| child ? child.read : exec('readelf', '-d', LIBRARY) }.
               include?('libasan') ? %w[-fsanitize=address,undefined] : []

  def compile(*arguments)
    assert_exit 0, execute(*(Config::CONFIG['CC'].split + ["-I#{HEADERS}"] + arguments))
  end

  def installed?(program)
    ENV['PATH'].split(':').any? { |folder| File.executable?(File.join(folder, program)) }
  end
end
