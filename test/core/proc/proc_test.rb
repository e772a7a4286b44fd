require 'test/unit'

class ProcTest < Test::Unit::TestCase
  def keep(&block)
    block
  end

  def yield_later
    lambda { yield }
  end

  def implicit_procs
    [Proc.new, Proc.new]
  end

  def test_a_proc_keeps_the_block_of_its_method
    word = 'kept'
    later = yield_later { word }
    GC.start
    assert_equal 'kept', later.call
  end

  def test_a_block_becomes_one_proc
    first, second = implicit_procs { 1 }
    assert_same first, second
    assert_same first, keep(&first)
    assert_same first, lambda(&first)
  end

  def test_a_proc_shares_the_last_match_with_its_method
    match = lambda { 'abc' =~ /b/ }
    match.call
    assert_equal 'b', $&
  end

  def test_a_proc_has_its_own_safe_level
    assert_equal 2, lambda { $SAFE = 2; $SAFE }.call
    assert_raise(IOError) { lambda { $SAFE = 2; raise IOError }.call }
    assert_equal 0, $SAFE
  end

  def test_a_copy_is_equal_and_a_subclass_is_kept
    subclass = Class.new(Proc)
    original = subclass.new { 5 }
    assert_equal original, original.dup
    assert_equal [subclass, 5], [original.clone.class, original.clone.call]
    assert_not_equal original, subclass.new { 6 }
  end

  def test_break_after_the_call_has_returned_is_an_error
    error = assert_raise(LocalJumpError) { keep { break 3 }.call }
    assert_equal [:break, 3], [error.reason, error.exit_value]
  end

  def test_symbols_and_methods_become_procs
    assert_equal %w[1 2], [1, 2].map(&:to_s)
    assert_equal 6, [1, 2, 3].inject(&:+)
    assert_equal [11, 12], [1, 2].map(&10.method(:+))
    assert_equal ['bc'], [[1, 2]].map(&'abcd'.method(:slice))
  end

  def test_a_method_object_outlives_the_definition
    klass = Class.new { def value(one, two = 2); one + two; end }
    method = klass.new.method(:value)
    klass.send(:remove_method, :value)
    GC.start
    assert_equal [3, -2, 'value', klass], [method.call(1), method.arity, method.name, method.owner]
  end

  def test_an_unbound_method_of_a_module_can_call_super
    mixin = Module.new { def to_s; "<#{super}>"; end }
    assert_equal '<a>', mixin.instance_method(:to_s).bind('a'.extend(mixin)).call
    assert_raise(TypeError) { mixin.instance_method(:to_s).bind('b') }
  end

  def test_a_method_object_is_cloned_with_its_singleton_methods
    method = 1.method(:+)
    def method.label; :plus; end
    assert_equal [:plus, 3], [method.clone.label, method.clone.call(2)]
    assert_not_equal 1.method(:+), method
  end

  def test_a_tainted_method_object_is_refused
    error = assert_raise(SecurityError) { method(:keep).taint.call }
    assert_equal 'calling insecure method: keep', error.message
  end

  def test_a_method_describes_where_it_was_found
    assert_equal '#<Method: Array(Enumerable)#inject>', [].method(:inject).inspect
    assert_equal '#<UnboundMethod: String#size>', String.instance_method(:size).inspect
  end

  def test_a_defined_method_is_strict_and_may_return
    object = Class.new { define_method(:pair) { |a, b| return [self, a, b]; :not_reached } }.new
    assert_equal [object, 1, 2], object.pair(1, 2)
    assert_raise(ArgumentError) { object.pair(1, 2, 3) }
  end

  def test_a_method_can_be_defined_from_another
    klass = Class.new(String) { define_method(:width, String.instance_method(:size)) }
    assert_equal 3, klass.new('abc').width
  end

  def test_callcc_says_that_it_is_not_supported
    assert_match(/callcc/, assert_raise(NotImplementedError) { callcc {} }.message)
  end
end
