require 'test/unit'

class ClassTest < Test::Unit::TestCase
  def singleton(object)
    class << object; self; end
  end

  def test_an_anonymous_module_names_its_contents_when_it_is_named
    outer = Module.new
    inner = outer.const_set(:Inner, Class.new)
    assert_equal '', inner.name
    ClassTest.const_set(:Outer, outer)
    assert_equal 'ClassTest::Outer::Inner', inner.name
  end

  def test_a_module_is_not_included_twice
    base, extra = Module.new, Module.new
    both = Module.new { include base, extra }
    klass = Class.new { include base; include both }
    assert_equal [klass, both, base, extra], klass.ancestors.first(4)
    subclass = Class.new(klass) { include base }
    assert_equal klass.ancestors, subclass.ancestors.drop(1)
  end

  def test_class_new_runs_its_block_before_inherited
    events = []
    parent = Class.new
    singleton(parent).send(:define_method, :inherited) { |_| events << :inherited }
    Class.new(parent) { events << :block }
    assert_equal [:block, :inherited], events
  end

  def test_a_copy_of_a_class_is_independent
    original = Class.new do
      const_set :SIZE, 1
      def self.make() new end
      def size() 1 end
    end
    [original.dup, original.clone].each do |copy|
      assert_instance_of copy, copy.make
      copy.class_eval { remove_const :SIZE; remove_method :size }
      singleton(copy).send(:undef_method, :make)
    end
    assert_equal [1, 1], [original::SIZE, original.make.size]
  end

  def test_singleton_classes_describe_their_object
    assert_equal '#<Class:String>', singleton(String).inspect
    assert_equal '#<Class:#<Class:String>>', singleton(singleton(String)).inspect
    assert_equal NilClass, singleton(nil)
    assert_raise(TypeError) { singleton(:symbol) }
  end

  def test_singleton_methods_include_those_of_extending_modules
    object = Object.new.extend(Module.new { def mixed() end })
    def object.own() end
    assert_equal %w[mixed own], object.singleton_methods.sort
    assert_equal %w[own], object.singleton_methods(false)
  end

  def test_modules_are_partly_ordered
    others = [Object, Numeric, Integer, String]
    assert_equal [-1, 0, 1, nil], others.map { |other| Numeric <=> other }
    assert_nil String < Array
    assert_raise(TypeError) { String < 1 }
  end

  def test_initializing_a_module_late_leaves_no_stale_answers
    replaced = Module.new { def old() end }
    assert replaced.method_defined?(:old)
    replaced.send(:initialize_copy, Module.new)
    assert !replaced.method_defined?(:old)

    blank = Class.allocate
    assert !blank.method_defined?(:dup)
    blank.send(:initialize)
    assert blank.method_defined?(:dup)
  end
end
