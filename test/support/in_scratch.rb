# For tests of file handling: each one runs with its scratch folder as the working directory.

require File.expand_path('../scratch', __FILE__)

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
