require 'test/unit'

class AssignmentTest < Test::Unit::TestCase
  class Pair
    def to_ary
      [1, 2]
    end
  end

  class Box
    attr_accessor :content
    attr_reader :secret

    def fill
      self.secret = 1
      self.secret += 1
    end

    private

    attr_writer :secret
  end

  def test_values_are_read_before_any_is_assigned
    a, b = 1, 2
    a, b = b, a
    assert_equal [2, 1], [a, b]
  end

  def test_missing_values_are_nil_and_the_rest_is_gathered
    a, (b, *c), d, *e = 1, [2, 3, 4]
    assert_equal [1, 2, [3, 4], nil, []], [a, b, c, d, e]
  end

  def test_a_lone_value_is_spread_through_to_ary_only
    a, b = Pair.new
    c, d = 1..2
    assert_equal [1, 2, 1..2, nil], [a, b, c, d]
  end

  def test_a_lone_rest_target_wraps_an_array
    *wrapped = [1, 2]
    *spread = *[1, 2]
    assert_equal [[[1, 2]], [1, 2]], [wrapped, spread]
  end

  def test_a_splat_into_one_variable_unwraps_short_lists
    none = *[]
    one = *[1]
    two = *1..2
    assert_equal [nil, 1, [1, 2], [nil]], [none, one, two, [*nil]]
  end

  def test_any_target_can_be_in_a_list
    box = Box.new
    list = []
    box.content, list[1], @field, $assignment_test = 1, 2, 3, 4
    assert_equal [1, [nil, 2], 3, 4], [box.content, list, @field, $assignment_test]
  end

  def test_an_attribute_assignment_answers_its_value
    object = Object.new
    def object.[]=(*) :ignored end
    assert_equal 5, (object[1, *[2, 3]] = 5)
  end

  def test_a_private_writer_can_be_called_on_self
    assert_equal 2, Box.new.fill
    assert_raise(NoMethodError) { Box.new.secret = 1 }
  end

  def test_an_update_evaluates_its_receiver_and_index_once
    log = []
    counts = [5]
    (log << :receiver; counts)[(log << :index; 0)] += 1
    assert_equal [[6], [:receiver, :index]], [counts, log]
  end

  def test_conditional_updates_skip_the_writer
    table = { :set => 1 }.freeze
    assert_equal [1, nil], [table[:set] ||= 2, table[:unset] &&= 2]
  end

  def test_or_assignment_defines_variables_but_not_constants
    assert_equal 1, (@@assignment_test ||= 1)
    assert_raise(NameError) { Module.new.module_eval('Missing ||= 1') }
  end

  def test_a_variable_exists_once_its_assignment_is_parsed
    unassigned = 1 if false
    assert_nil unassigned
  end

  def test_a_method_can_have_hundreds_of_variables
    names = (0...300).map { |index| "v#{index}" }
    object = Object.new
    object.instance_eval <<-RUBY
      def run
        #{names.map { |name| "#{name} = '#{name}'" }.join(';')}
        GC.start
        lambda { [#{names.join(',')}] }
      end
    RUBY
    assert_equal names, object.run.call
  end
end
