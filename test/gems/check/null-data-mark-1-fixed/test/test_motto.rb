require 'test/unit'
require 'motto'

class TestMotto < Test::Unit::TestCase
  def test_gives_the_motto
    assert_equal 'make haste slowly', Motto.get
  end
end
