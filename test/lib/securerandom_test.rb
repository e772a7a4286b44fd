require 'securerandom'
require 'test/unit'

class SecureRandomTest < Test::Unit::TestCase
  def test_lengths_count_bytes
    assert_equal [16, 0, 6, 136], [SecureRandom.random_bytes, SecureRandom.random_bytes(0),
                                   SecureRandom.hex(3), SecureRandom.base64(100)].map(&:size)
    assert_not_equal SecureRandom.hex, SecureRandom.hex
  end

  def test_numbers_cover_their_range_and_no_more
    assert_equal [0, 1, 2, 3, 4], Array.new(400) { SecureRandom.random_number(5) }.uniq.sort
    assert_equal [0, 1], Array.new(100) { (SecureRandom.random_number * 2).floor }.uniq.sort
  end
end
