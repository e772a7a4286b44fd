require 'test/unit'
require 'history'

class TestHistory < Test::Unit::TestCase
  def test_counts_its_entries
    history = History.new
    assert_equal 1, history.add('first')
    assert_equal 2, history.add('second')
  end
end
