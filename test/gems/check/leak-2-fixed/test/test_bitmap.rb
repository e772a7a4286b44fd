require 'test/unit'
require 'bitmap'

class TestBitmap < Test::Unit::TestCase
  def test_knows_its_size
    assert_equal 100, Bitmap.new(100).size
  end
end
