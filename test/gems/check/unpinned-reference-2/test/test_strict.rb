require 'test/unit'

class NegativeError < StandardError; end

require 'strict'

class TestStrict < Test::Unit::TestCase
  def test_refuses_a_negative_count
    assert_equal 2, Strict.count(2)
    assert_raise(NegativeError) { Strict.count(-2) }
  end
end
