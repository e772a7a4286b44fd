# For tests that write files and run programs. Each test gets an empty folder, removed afterwards.

require 'rbconfig'
require 'test/unit'

module Scratch
  PROJECT = File.expand_path('../..', File.dirname(__FILE__))
  RUBY = File.join(Config::CONFIG['bindir'], 'ruby')

  Finished = Struct.new(:out, :err, :status)

  def setup
    @scratch = File.join(ENV['TMPDIR'] || '/tmp', "rbshim-test-#{Process.pid}-#{rand(1 << 30)}")
    Dir.mkdir(@scratch, 0700)
    @scratch = Dir.chdir(@scratch) { Dir.pwd }
  end

  def teardown
    system('chmod', '-R', 'u+rwx', @scratch)
    system('rm', '-rf', @scratch)
  end

  def path(name)
    File.join(@scratch, name)
  end

  # +files+ maps names to contents. Text that starts with spaces loses that indentation.
  def write(files)
    files.each do |name, text|
      folder = File.dirname(path(name))
      system('mkdir', '-p', folder) unless File.directory?(folder)
      File.open(path(name), 'wb') { |file| file.write(text.gsub(/^#{text[/\A */n]}/n, '')) }
    end
  end

  def read(name)
    File.open(path(name), 'rb') { |file| file.read }
  end

  # Starts a program in the scratch folder. A last argument that is a Hash is its environment.
  def start(*command)
    environment = Hash === command.last ? command.pop : {}
    fork do
      begin
        environment.each { |name, value| ENV[name] = value }
        STDOUT.reopen(path(".out-#{Process.pid}"), 'w')
        STDERR.reopen(path(".err-#{Process.pid}"), 'w')
        trap('INT', 'DEFAULT') # A shell starts background jobs with it ignored.
        Dir.chdir(@scratch)
        exec([command.first, command.first], *command[1..-1])
      ensure
        exit!(127)
      end
    end
  end

  def finish(pid)
    Process.wait(pid)
    status = $?
    Finished.new(read(".out-#{pid}"), read(".err-#{pid}"), status)
  end

  def execute(*command)
    finish(start(*command))
  end

  def assert_exit(status, finished)
    assert_equal status, finished.status.exitstatus, finished.out + finished.err
    finished
  end
end

# For tests of file handling: each one runs with its scratch folder as the working directory.
module InScratch
  include Scratch

  def setup
    super
    @origin = Dir.pwd
    Dir.chdir(@scratch)
  end

  def teardown
    Dir.chdir(@origin)
    super
  end

  # Writes one file, and returns its name.
  def create(name, text = '')
    write(name => text)
    name
  end

  # The output, then the errors, of a script that is run by another interpreter.
  def output_of(script, *arguments)
    finished = execute(RUBY, '-e', script, *arguments)
    finished.out + finished.err
  end

  def assert_error(kind, message, &block)
    assert_equal message, assert_raise(kind, &block).message
  end
end
