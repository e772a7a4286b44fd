require 'test/unit'
require 'forwardable'

class ForwardableTest < Test::Unit::TestCase
  class Line
    extend Forwardable
    def_delegators :@people, :map, :[]=
    def_delegator :@people, :push, :join

    def initialize
      @people = []
    end
  end

  def test_arguments_and_blocks_are_passed_on
    line = Line.new
    line.join(1, 2)
    line[0] = 5
    assert_equal %w[5 2], line.map { |number| number.to_s }
  end

  def test_one_object_can_forward_too
    object = Object.new.extend(SingleForwardable)
    object.def_delegator 'Math', :sqrt, :root
    assert_equal 3.0, object.root(9)
  end
end
