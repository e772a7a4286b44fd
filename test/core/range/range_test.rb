require 'test/unit'

class RangeTest < Test::Unit::TestCase
  Floor = Struct.new(:level) do
    def <=>(other)
      level <=> other.level
    end

    def succ
      Floor.new(level + 1)
    end
  end

  def test_each_goes_through_integers_strings_and_anything_with_succ
    assert_equal [[1, 2], %w[y z], []], [(1...3).to_a, ('y'..'z').to_a, (2..1).to_a]
    assert_equal [2**62 - 1, 2**62], (2**62 - 1..2**62).to_a
    assert_equal [1, 2], (Floor.new(1)...Floor.new(3)).map { |floor| floor.level }
    assert_raise(TypeError) { (1.0..2).each {} }
  end

  def test_step_adds_to_numbers_and_skips_other_values
    assert_equal [[1, 4], [1.0, 1.5], [1]],
                 [(1...7).step(3).to_a, (1...2).step(0.5).to_a, (1..3).step(2**70).to_a]
    assert_equal %w[a c e], ('a'..'e').step(2).to_a
    assert_equal [1, 3], (Floor.new(1)..Floor.new(4)).step(2).map { |floor| floor.level }
  end

  def test_a_step_must_be_positive
    assert_equal "step can't be 0", assert_raise(ArgumentError) { (1..2).step(0) {} }.message
    assert_raise(ArgumentError) { ('a'..'b').step(-1) {} }
  end

  def test_membership_looks_only_at_the_bounds
    assert_equal [true, false, false], [1.5, 2, 'a'].map { |value| (1...2) === value }
    assert(('a'..'z').include?('bb'))
  end

  def test_equal_ranges_are_the_same_key
    assert_equal [:found, nil, nil], { (1..2) => :found }.values_at(1..2, 1...2, 1.0..2)
    assert_equal 1..2, 1.0..2
  end

  def test_text_shows_the_bounds
    assert_equal ['a...b', '"a"..."b"'], [('a'...'b').to_s, ('a'...'b').inspect]
  end

  def test_a_range_cannot_be_initialized_again
    assert_raise(NameError) { (1..2).send(:initialize, 3, 4) }
  end
end
