require 'test/unit'
require 'ostruct'

class OpenStructTest < Test::Unit::TestCase
  def test_assignment_makes_an_attribute
    record = OpenStruct.new('name' => 'gem')
    record.size = 3
    assert_equal ['gem', 3, nil], [record.name, record.size, record.other]
    assert_equal record, Marshal.load(Marshal.dump(record))
    assert_raise(NoMethodError) { record.other(1) }
  end

  def test_a_copy_is_independent
    record = OpenStruct.new(:size => 1)
    record.dup.size = 2
    assert_equal 1, record.size
    assert_raise(TypeError) { record.freeze.size = 2 }
  end

  def test_inspect_stops_at_a_cycle
    record = OpenStruct.new
    record.itself = record
    assert_equal '#<OpenStruct itself=#<OpenStruct ...>>', record.inspect
  end
end
