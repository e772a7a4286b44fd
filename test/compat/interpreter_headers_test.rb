require 'test/unit'
require 'rbconfig'

# node.h and env.h describe parts of Ruby 1.8 that rbshim does not have.
class InterpreterHeadersTest < Test::Unit::TestCase
  def diagnostics(code)
    compiler = RbConfig::CONFIG['CC']
    ENV['HEADERS'] = RbConfig::CONFIG['archdir']
    IO.popen(%(#{compiler} -I"$HEADERS" -fsyntax-only -xc - 2>&1), 'r+') do |pipe|
      pipe.puts %w[ruby node env util dln version].map { |name| %(#include "#{name}.h") }, code
      pipe.close_write
      pipe.read
    end
  end

  def test_including_them_is_harmless
    assert_equal '', diagnostics('int visibility = NOEX_PRIVATE;')
  end

  def test_using_them_is_an_error_that_says_why
    ['NODE *tree;', 'ID name(void) { return ruby_frame->last_func; }'].each do |code|
      assert_match(/error: rbshim does not have the syntax tree or frames/, diagnostics(code))
    end
  end
end
