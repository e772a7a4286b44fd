require 'test/unit'

class MethodEditingTest < Test::Unit::TestCase
  def test_a_call_site_sees_each_redefinition
    klass = Class.new
    object = klass.new
    seen = (1..3).map do |number|
      klass.class_eval "def value; #{number}; end"
      object.value
    end
    assert_equal [1, 2, 3], seen
  end

  def test_a_call_site_sees_a_module_that_is_included_later
    klass = Class.new(Class.new { def value; :parent; end })
    read = lambda { klass.new.value }
    assert_equal :parent, read.call
    klass.send(:include, Module.new { def value; :module; end })
    assert_equal :module, read.call
  end

  def test_hooks_hear_of_each_change
    log = []
    klass = Class.new
    %w[added removed undefined].each do |event|
      (class << klass; self; end).send(:define_method, "method_#{event}") do |name|
        log << "#{event} #{name}"
      end
    end
    klass.class_eval do
      attr_writer :a
      alias_method :b, :a=
      remove_method :a=
      undef_method :b
    end
    assert_equal ['added a=', 'added b', 'removed a=', 'undefined b'], log
  end

  def test_changing_an_inherited_methods_visibility_still_follows_the_parent
    parent = Class.new { private; def value; 1; end }
    child = Class.new(parent) { public :value }
    parent.class_eval { def value; 2; end }
    assert_equal 2, child.new.value
  end

  def test_super_from_an_alias_looks_for_the_original_name
    parent = Class.new { def old; 'old'; end; def young; 'young'; end }
    child = Class.new(parent) { def old; super + '!'; end; alias young old }
    assert_equal 'old!', child.new.young
  end

  def test_super_from_an_alias_in_a_module_reaches_the_includers_parent
    mixin = Module.new { def old; super + '!'; end; alias young old }
    child = Class.new(Class.new { def old; 'old'; end }) { include mixin }
    assert_equal 'old!', child.new.young
  end

  def test_a_protected_method_is_for_its_own_kind
    klass = Class.new { def peek(other); other.secret; end; protected; def secret; 1; end }
    assert_equal 1, klass.new.peek(Class.new(klass).new)
    error = assert_raise(NoMethodError) { klass.new.secret }
    assert_match(/\Aprotected method `secret' called for/, error.message)
  end

  def test_module_function_copies_the_method
    tools = Module.new { def value; 1; end; module_function :value; def value; 2; end }
    assert_equal [1, 2], [tools.value, Object.new.extend(tools).value]
  end

  def test_evaluated_text_sets_its_callers_default_visibility
    assert_equal ['value'], Module.new { eval 'private'; def value; end }.private_instance_methods
  end

  def test_editing_a_missing_method_names_it
    error = assert_raise(NameError) { String.send(:alias_method, :a, :absent) }
    assert_equal "undefined method `absent' for class `String'", error.message
    error = assert_raise(NameError) { String.send(:remove_method, :object_id) }
    assert_equal "method `object_id' not defined in String", error.message
    error = assert_raise(NameError) { Class.new { attr_reader 'a b' } }
    assert_equal "invalid attribute name `a b'", error.message
  end

  def test_method_missing_gets_the_arguments_and_the_block
    ghost = Class.new { def method_missing(*all); all << yield; end }.new
    assert_equal [:boo] + (1..21).to_a, ghost.boo(*(1..20)) { 21 }
  end

  def test_method_missing_that_gives_up_keeps_the_kind_of_error
    ghost = Class.new { def method_missing(*); super; end; def bare; absent; end }.new
    assert_equal NameError, assert_raise(NameError) { ghost.bare }.class
    assert_equal [1], assert_raise(NoMethodError) { ghost.absent(1) }.args
  end

  def test_instance_eval_moves_def_but_not_constants
    object = Object.new
    assert_equal MethodEditingTest, object.instance_eval { def own; end; MethodEditingTest }
    assert_equal ['own'], object.singleton_methods
    assert_raise(TypeError) { 1.instance_eval { def own; end } }
  end

  def test_recursion_through_blocks_and_c_methods_is_stopped
    endless = lambda { [1].each { endless.call } }
    assert_raise(SystemStackError) { endless.call }
  end

  def test_loop_ends_at_stop_iteration
    assert_nil loop { raise StopIteration }
  end
end
