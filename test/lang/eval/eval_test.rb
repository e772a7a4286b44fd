require 'test/unit'

class EvalTest < Test::Unit::TestCase
  def binding_with(value)
    binding
  end

  def test_text_reads_and_writes_variables_at_every_depth
    outer = 1
    [2].each { |inner| eval('[3].each { |own| outer += inner + own }') }
    assert_equal 6, outer
  end

  def test_a_new_variable_is_seen_by_later_text_only
    eval('eval("fresh = 1")')
    [0].each { eval('fresh += 1') }
    assert_equal [2, nil], [eval('fresh'), defined?(fresh)]
  end

  def test_bindings_of_different_calls_are_apart
    first, second = binding_with(1), binding_with(2)
    first.eval('extra = value += 10')
    assert_equal [11, 2, nil],
                 [eval('extra', first), eval('value', second), eval('defined?(extra)', second)]
  end

  def test_a_copied_binding_shares_its_variables
    original = binding_with(1)
    eval('value = 2', original.dup)
    assert_equal 2, eval('value', original.clone)
  end

  def test_a_binding_keeps_self_and_the_block
    assert_equal [self, 7], eval('[self, yield]', binding_with(0) { 7 })
  end

  def test_without_a_binding_self_is_the_receiver
    assert_equal [Kernel, Kernel], [Kernel.eval('self'), eval('self', Kernel.binding)]
  end

  def parses?(code)
    eval("BEGIN { return true }\n#{code}")
  end

  def test_a_begin_block_can_return_before_the_text_runs
    assert_equal true, parses?('raise')
  end

  def test_a_proc_serves_as_a_binding
    value = 5
    assert_equal [5, 5], [eval('value', lambda {}), eval('value', lambda {}.binding)]
    assert_raise(TypeError) { eval('1', Object.new) }
  end

  def test_local_variables_lists_all_that_can_be_seen
    outer = 1
    eval('evaluated = 1')
    [0].each { |inner| assert_equal %w[evaluated inner outer], local_variables.sort }
  end

  def test_instance_eval_and_module_eval_see_the_callers_variables
    value = 3
    klass = Class.new
    klass.module_eval('NUMBER = value; def number; NUMBER; end')
    assert_equal 6, klass.new.instance_eval('number + value')
  end

  def test_the_file_and_line_can_be_given
    assert_equal ['given.rb', 11], eval("\n[__FILE__, __LINE__]", nil, 'given.rb', 10)
    assert_equal '(eval)', eval('__FILE__')
    assert_equal __FILE__, eval('__FILE__', binding)
  end

  def test_an_error_in_unnamed_text_carries_its_place
    assert_match(/\A\(eval\):2:in .*: oops\z/,
                 assert_raise(RuntimeError) { eval("\nraise 'oops'") }.message)
  end

  def test_code_outlives_the_eval_that_made_it
    object = Object.new
    object.instance_eval('def text; "method #{1.5}"; end')
    block = eval('lambda { "block #{2.5}" }')
    1000.times { eval('"garbage"') }
    GC.start
    assert_equal ['method 1.5', 'block 2.5'], [object.text, block.call]
  end

  def test_finished_text_is_collected
    2000.times { eval('/collect me/') }
    GC.start
    count = 0
    ObjectSpace.each_object(Regexp) { |regexp| count += 1 if regexp.source == 'collect me' }
    assert_operator count, :<, 100
  end

  def test_the_top_level_binding_has_the_main_object
    assert_equal 'main', eval('to_s', TOPLEVEL_BINDING)
  end

  def test_module_constants_lists_what_can_be_named
    names = Module.new.module_eval('OWN = 1; Module.constants')
    assert_equal %w[OWN String], %w[OWN String] & names
  end
end
