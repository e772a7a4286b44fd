require 'test/unit'

class MethodTest < Test::Unit::TestCase
  class Base
    LIMIT = :inherited

    def collect(*arguments)
      block_given? ? arguments << yield : arguments
    end
  end

  module Outer
    LIMIT = :lexical

    class Child < Base
      @@count = 1

      def collect(first, second = first + 1, *rest)
        first *= 10
        [0].map { super }.first
      end

      def limit
        LIMIT
      end

      def nesting
        Module.nesting
      end

      def self.count
        @@count
      end

      private

      def hidden; end
    end
  end

  def test_bare_super_passes_the_present_parameters_and_the_block
    assert_equal [10, 2], Outer::Child.new.collect(1)
    assert_equal [10, 5, 6, 7], Outer::Child.new.collect(1, 5, 6) { 7 }
  end

  def test_bare_super_leaves_out_a_rest_parameter_that_began_empty
    child = Class.new(Base) { def collect(*all) all << 2; super end }
    assert_equal [[], [1, 2]], [child.new.collect, child.new.collect(1)]
  end

  def test_bare_super_in_define_method_passes_what_was_given
    child = Class.new(Base) { define_method(:collect) { |*all| super } }
    assert_equal [1, 2], child.new.collect(1, 2)
  end

  def test_super_can_drop_the_arguments_and_the_block
    child = Class.new(Base) { def collect(a) super(&nil) end }
    assert_equal [], child.new.collect(1) { 2 }
  end

  def test_a_wrong_argument_count_names_the_nearest_bound
    object = Object.new
    def object.some(a, b = 1) end
    assert_match(/\(0 for 1\)/, assert_raise(ArgumentError) { object.some }.message)
    assert_match(/\(3 for 2\)/, assert_raise(ArgumentError) { object.some(1, 2, 3) }.message)
    assert_equal(-2, object.method(:some).arity)
  end

  def test_a_splat_can_be_very_long
    assert_equal 200_002, Base.new.collect(1, 2, *Array.new(200_000)).size
  end

  def test_lexical_constants_come_before_inherited_ones
    assert_equal [:lexical, :inherited], [Outer::Child.new.limit, Outer::Child::LIMIT]
    assert_equal [Outer::Child, Outer, MethodTest], Outer::Child.new.nesting
    assert_equal 1, Outer::Child.count
  end

  def test_a_call_site_follows_redefinition_and_other_classes
    klass = Class.new { def to_s; 'old'; end }
    describe = lambda { |object| object.to_s }
    3.times { describe[klass.new] }
    results = [describe[klass.new], describe[1]]
    klass.class_eval { def to_s; 'new'; end }
    assert_equal %w[old 1 new], results << describe[klass.new]
  end

  def test_visibility_and_the_two_errors_for_a_missing_name
    assert_raise(NoMethodError) { Outer::Child.new.hidden }
    assert_raise(NoMethodError) { missing() }
    assert_raise(NameError) { missing }
  end

  def test_arithmetic_overflows_into_bignums_and_rounds_down
    large = 4611686018427387903
    seven = -7
    assert_equal %w[4611686018427387904 9223372036854775806],
                 [large + 1, large * 2].map { |n| n.to_s }
    assert_equal [-4, 1, -4, -14, 1, -3.5],
                 [seven / 2, seven % 2, seven >> 1, seven << 1, seven & 3, seven / 2.0]
    assert_raise(ZeroDivisionError) { seven / 0 }
  end

  def test_an_argument_that_offsets_a_local_overflows_and_takes_other_classes
    results = [-4611686018427387904, 1.5, 1].map do |number|
      Base.new.collect(number - 1, number - -4611686018427387904, number + -2).inspect
    end
    assert_equal ['[-4611686018427387905, 0, -4611686018427387906]',
                  '[0.5, 4.61168601842739e+18, -0.5]', '[0, 4611686018427387905, -1]'], results
  end

  def test_operators_follow_redefinition
    child = fork do
      add = lambda { |number| [number + 1, [number][0]] }
      add.call(1)
      $VERBOSE = nil
      Fixnum.class_eval { def +(other) :sum end }
      Array.class_eval { def [](index) :element end }
      exit!(add.call(1) == [:sum, :element] ? 0 : 1)
    end
    Process.wait(child)
    assert_equal 0, $?.exitstatus
  end

  def test_backtraces_name_the_line_of_each_call
    object = Object.new
    object.instance_eval("def a\n  b\nend\ndef b\n\n  [1].each {\n raise 'x' }\nend", 'file.rb', 1)
    backtrace = assert_raise(RuntimeError) { object.a }.backtrace
    assert_equal ["file.rb:7:in `b'", "file.rb:6:in `each'", "file.rb:6:in `b'",
                  "file.rb:2:in `a'"],
                 backtrace.first(4)
  end

  def line_of_call(*)
    caller.first[/:(\d+)/, 1].to_i
  end

  def test_a_call_over_several_lines_is_where_its_first_argument_ends
    calls = ["line_of_call 1,\n2", "line_of_call([1,\n2],\n3)", "self.line_of_call([1,\n2])"]
    assert_equal [1, 2, 1], calls.map { |call| eval(call, nil, 'file.rb', 1) }
  end

  def test_runaway_recursion_raises
    recurse = lambda { recurse.call }
    assert_raise(SystemStackError) { recurse.call }
    assert_raise(SystemStackError) { descend(0) }
  end

  def descend(depth)
    descend(depth + 1)
  end

  def test_defined_describes_each_kind_of_expression
    local = @field = 1
    assert_equal %w[local-variable instance-variable constant method assignment self expression],
                 [defined?(local), defined?(@field), defined?(Base::LIMIT), defined?(local + 1),
                  defined?(local = 2), defined?(self), defined?(1)]
    assert_equal 1, local
  end

  def test_defined_is_nil_for_what_is_missing
    assert_equal [nil] * 8,
                 [defined?(missing), defined?(@missing), defined?($missing),
                  defined?(Missing::Name),
                  defined?(puts(missing)), defined?(Outer::Child.new.hidden), defined?(yield),
                  defined?(super)]
  end
end
