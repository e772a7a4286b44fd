require 'test/unit'
require 'packet'

class TestPacket < Test::Unit::TestCase
  def test_puts_the_length_first
    assert_equal "\003abc", Packet.frame('abc')
  end
end
