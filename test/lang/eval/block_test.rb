require 'test/unit'

class BlockTest < Test::Unit::TestCase
  def give(value)
    yield value
  end

  def give_all(*values)
    yield(*values)
  end

  def quietly
    verbose, $VERBOSE = $VERBOSE, nil
    yield
  ensure
    $VERBOSE = verbose
  end

  def counter
    count = 0
    [lambda { count += 1 }, lambda { count }]
  end

  def test_one_yielded_array_is_spread_over_a_list_of_parameters
    assert_equal [1, 2], give([1, 2]) { |a, b| [a, b] }
    assert_equal 1, give([1, 2]) { |a,| a }
    assert_equal [[1, 2]], give([1, 2]) { |*a| a }
  end

  def test_a_splatted_yield_is_not_spread_again
    assert_equal [[1, 2], nil], give_all([1, 2]) { |a, b| [a, b] }
  end

  def test_a_lone_parameter_gathers_several_values
    assert_equal [[1, 2], nil], quietly { [give_all(1, 2) { |a| a }, give_all { |a| a }] }
  end

  def test_a_lambda_counts_its_arguments_and_a_proc_does_not
    assert_equal [1, nil], Proc.new { |a, b| [a, b] }.call(1)
    assert_raise(ArgumentError) { lambda { |a, b| }.call([1, 2]) }
    assert_raise(ArgumentError) { lambda { || }.call(1) }
    assert_equal 3, lambda { 3 }.call(1, 2)
  end

  def test_parameters_may_be_any_targets
    table = {}
    outer = nil
    give([1, 2, 3]) { |@field, table[:key], outer| }
    assert_equal [1, { :key => 2 }, 3], [@field, table, outer]
  end

  def test_a_block_can_take_a_block
    assert_equal 4, lambda { |a, &block| block.call(a) }.call(2) { |n| n * 2 }
  end

  def test_arity
    blocks = [proc {}, proc { || }, proc { |a| }, proc { |a, b| }, proc { |a, *b| }, proc { |*| }]
    assert_equal [-1, 0, 1, 2, -2, -1], blocks.map { |block| block.arity }
  end

  def test_closures_share_variables_after_their_method_returns
    increment, read = counter
    2.times { increment.call }
    GC.start
    assert_equal 2, read.call
  end

  def test_a_running_method_and_its_closure_see_each_others_stores
    value = 'a'
    swap = give(nil) { give(nil) { lambda { old, value = value, 'c'; old } } }
    value = 'b'
    assert_equal %w[b c], [swap.call, value]
  end

  def test_each_run_of_a_block_has_its_own_variables_but_for_shares_them
    own = [1, 2].map { |number| lambda { number } }
    shared = []
    for item in [1, 2] do shared << lambda { item } end
    assert_equal [1, 2, 2, 2], (own + shared).map { |block| block.call }
  end

  def test_an_old_closure_keeps_what_is_stored_in_it
    kept = nil
    store = lambda { |text| kept = text * 2 }
    GC.start
    store.call('ab')
    200_000.times { 'garbage' * 2 }
    assert_equal 'abab', kept
  end

  def test_yield_without_a_block_raises
    assert_raise(LocalJumpError) { give(1) }
  end

  def test_the_last_match_belongs_to_the_method_and_its_blocks
    give('abc') { |text| text =~ /b/ }
    Object.new.instance_eval { def self.match; 'x' =~ /x/; end; match }
    assert_equal %w[a b c], [$`, $&, $']
  end
end
