require 'test/unit'

class StructTest < Test::Unit::TestCase
  Point = Struct.new(:x, :y) do
    alias_method :across, :x

    def sum
      x + y
    end
  end

  def test_members_have_accessors_that_survive_aliasing
    point = Point.new(1)
    point.y = 2
    assert_equal [1, 3, %w[x y]], [point.across, point.sum, Point.members]
    assert_raise(ArgumentError) { point.x(1) }
    assert_not_equal point.method(:x), point.method(:y)
  end

  def test_bad_members_are_named
    point = Point.new
    assert_equal "no member 'z' in struct", assert_raise(NameError) { point[:z] }.message
    assert_equal 'offset 2 too large for struct(size:2)',
                 assert_raise(IndexError) { point[2] }.message
    assert_raise(ArgumentError) { Point.new(1, 2, 3) }
    assert_raise(NameError) { Struct.new('lowercase') }
  end

  def test_a_copy_is_independent_and_not_frozen
    point = Point[1, 2].freeze
    assert_raise(TypeError) { point.x = 0 }
    copy = point.dup
    copy['x'] = 0
    assert_equal [[1, 2], [0, 2]], [point.to_a, copy.values]
  end

  def test_equality_needs_the_same_class
    assert_equal Point[1, 2], Point[1.0, 2]
    assert_not_equal Point[1, 2], Struct.new(:x, :y).new(1, 2)
    assert_equal [:found, nil], { Point[1, 2] => :found }.values_at(Point[1, 2], Point[1.0, 2])
  end

  def test_values_are_enumerated_in_order
    point = Point[1, 2]
    assert_equal [[:x, 1], [:y, 2]], point.each_pair.to_a
    assert_equal [[2], [2, 1]], [point.select { |value| value > 1 }, point.values_at(-1, 0)]
  end

  def test_a_struct_that_contains_itself_is_printed
    point = Point.new
    point.x = point
    assert_equal '#<struct StructTest::Point x=#<struct StructTest::Point:...>, y=nil>',
                 point.inspect
  end
end
