require 'ubygems'
require 'test/unit'

class RubygemsTest < Test::Unit::TestCase
  def test_any_gem_is_accepted_and_a_missing_one_fails_when_required
    assert_equal true, gem('no_such_gem', '>= 1.0')
    assert_raise(LoadError) { require 'no_such_gem' }
  end

  def test_require_gem_loads_the_main_file
    require_gem 'shellwords'
    assert_equal %w[a b], Shellwords.split('a b')
  end

  def test_libraries_that_rubygems_loaded_are_there
    assert_equal [1, 'so', 29], [Thread.exclusive { 1 }, Config::CONFIG['DLEXT'],
                                 Date.new(2008, 2, -1).day]
  end
end
