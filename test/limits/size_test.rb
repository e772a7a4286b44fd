require 'stringio'
require 'test/unit'

# A size that no machine could honour raises.
class SizeTest < Test::Unit::TestCase
  HUGE = 2**55
  LARGEST = 2**63 - 1

  def test_a_size_that_is_only_too_much_is_no_memory
    [lambda { 'a' * HUGE }, lambda { 'a'.ljust(HUGE) }, lambda { Array.new(HUGE) },
     lambda { [][HUGE] = 1 }, lambda { [1] * HUGE }, lambda { [].pack("x#{HUGE}") },
     lambda { 1 << HUGE }, lambda { 2**64 >> -HUGE },
     lambda { StringIO.new.truncate(HUGE) }].each do |request|
      assert_raise(NoMemoryError, &request)
    end
  end

  def test_a_size_that_overflows_is_a_bad_argument
    [lambda { 'ab' * LARGEST }, lambda { Array.new(LARGEST) }, lambda { [1, 2] * LARGEST },
     lambda { [].fill(1, LARGEST, LARGEST) }, lambda { "%#{LARGEST}d" % 1 }].each do |request|
      assert_raise(ArgumentError, &request)
    end
    assert_raise(IndexError) { [][LARGEST] = 1 }
  end

  def test_marshal_does_not_believe_a_count
    ['"', '[', '{', 'l+', ':'].each do |tag|
      error = assert_raise(ArgumentError) { Marshal.load("\4\10#{tag}\4\377\377\377\77") }
      assert_equal 'marshal data too short', error.message
    end
  end
end
