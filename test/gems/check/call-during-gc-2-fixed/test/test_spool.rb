require 'test/unit'
require 'spool'

class TestSpool < Test::Unit::TestCase
  def test_counts_the_bytes_in_use
    @spool = Spool.new('four')
    assert_equal 4, Spool.bytes
  end
end
