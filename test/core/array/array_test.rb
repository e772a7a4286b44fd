require 'test/unit'

class ArrayTest < Test::Unit::TestCase
  Subclass = Class.new(Array)

  def assert_error(expected)
    yield
  rescue => error
    assert_equal expected, "#{error.class}: #{error.message}"
  else
    flunk 'nothing was raised'
  end

  def test_new_takes_a_size_a_value_a_block_or_an_array
    assert_equal [[nil], [7, 7], [0, 2], [1]],
                 [Array.new(1), Array.new(2, 7), Array.new(2) { |i| i * 2 }, Array.new([1])]
    assert_error('ArgumentError: array size too big') { Array.new(2**61) }
  end

  def test_assigning_to_a_slice_grows_shrinks_pads_and_deletes
    array = [0, 1, 2, 3]
    array[1, 2] = [:a, :b, :c]
    array[0..1] = :d
    array[6, 0] = [:e]
    array[1, 1] = nil
    assert_equal [:d, :c, 3, nil, nil, :e], array
    array[1, 4] = array
    assert_equal [:d, :d, :c, 3, nil, nil, :e, :e], array
  end

  def test_bad_indexes_are_named
    assert_error('IndexError: index -3 out of array') { [1][-3] = 0 }
    assert_error('IndexError: negative length (-1)') { [1][0, -1] = 0 }
    assert_error("IndexError: index #{2**61} too big") { [1][2**61] = 0 }
    assert_error('RangeError: -3..1 out of range') { [1][-3..1] = 0 }
    assert_error('TypeError: Symbol as array index') { [1][:a] }
    assert_error('IndexError: index 3 out of array') { [1].fetch(3) }
  end

  # The model is built from slices alone, which never change an array.
  def test_random_changes_agree_with_a_model
    srand 1
    array, model = [], []
    1500.times do |step|
      start = [0, model.size, rand(model.size + 1)][rand(3)]
      count, values = rand(4), ["v#{step}"] * rand(5)
      array[start, count] = values
      model = model[0, start] + values + (model[start + count..-1] || [])
    end
    assert_equal model, array
  end

  def test_both_ends_take_a_count
    array = (1..20).to_a
    assert_equal [[1, 2], [19, 20]], [array.first(2), array.last(2)]
    assert_equal [[1, 2, 3], [19, 20]], [array.shift(3), array.pop(2)]
    assert_equal [:a, :b, 4], array.unshift(:a, :b).take(3)
    assert_equal [[:b, 4], [18, :c]], [array.slice!(1..2), array.insert(-1, :c).drop(14)]
  end

  def test_fill_covers_a_part_and_may_extend
    assert_equal [1, 0, 0], [1, 2, 3].fill(0, -2)
    assert_equal [1, nil, 4, 6], [1].fill(2..3) { |i| i * 2 }
    assert_error('ArgumentError: argument too big') { [].fill(0, 2**61, 2**61) }
  end

  def test_a_block_may_empty_the_array_that_it_iterates
    %w[each each_index reverse_each map select reject! index rindex take_while zip cycle
       fill sort_by min_by].each do |name|
      array = (1..500).map { |number| number.to_s }
      calls = 0
      array.send(name) { calls += 1; array.clear; name == 'reject!' }
      assert_equal [1, []], [calls, array], name
    end
  end

  def test_sort_survives_a_block_that_answers_at_random
    numbers = (1..300).to_a
    assert_equal numbers, numbers.sort { rand(3) - 1 }.sort
  end

  def test_an_array_is_locked_only_while_it_is_sorted
    array = [2, 1]
    assert_error("RuntimeError: can't modify array during iteration") { array.sort! { array << 0 } }
    assert_equal [1, 2, 3], (array << 3).sort!
    assert_error('ArgumentError: comparison of Fixnum with String failed') { [1, 'a'].sort }
  end

  def test_a_seed_gives_the_shuffle_of_1_8_7
    srand 1
    assert_equal [[2, 4, 1, 5, 3], 1], [[1, 2, 3, 4, 5].shuffle, [1, 2, 3, 4, 5].choice]
  end

  def test_set_operations_use_eql_and_keep_the_order
    assert_equal '[3, 1, 1.0]', [3, 1, 1.0, 3].uniq.inspect
    assert_equal [[3, 1], [3, 1, 2], [1, 1]], [[3, 1, 3] & [1, 3], [3, 1] | [2, 3], [1, 2, 1] - [2]]
    assert_nil [1].uniq!
  end

  def test_flatten_has_no_limit_of_depth_but_refuses_a_cycle
    assert_equal [1], (1..10_000).inject([1]) { |inner, _| [inner] }.flatten
    shared = [1, [2]]
    assert_equal [1, [2], 1, [2]], [shared, shared].flatten(1)
    assert_error('ArgumentError: tried to flatten recursive array') { (shared << shared).flatten }
  end

  def test_an_array_that_contains_itself_is_printed_hashed_and_compared
    left, right = [1], [1]
    left << left
    right << right
    assert_equal ['[1, [...]]', '1,[...]'], [left.inspect, left.join(',')]
    assert_equal [false, nil, true], [left == right, left <=> right, left.hash == right.hash]
  end

  def test_a_cycle_is_told_from_sharing_at_any_depth
    cycle, shared = [], [1]
    cycle << [cycle, shared, shared]
    nested = (1..100).inject(cycle) { |inner, _| [inner] }
    assert_equal '[' * 100 + '[[[...], [1], [1]]]' + ']' * 100, nested.inspect
    cycle.replace([nested])
    assert_equal '[' * 101 + '[...]' + ']' * 101, nested.inspect
  end

  def test_choices_come_in_lexicographic_order
    texts = lambda { |choices| choices.map { |choice| choice.join }.join(' ') }
    assert_equal '12 13 14 23 24 34', texts[[1, 2, 3, 4].combination(2)]
    assert_equal '12 13 21 23 31 32', texts[[1, 2, 3].permutation(2)]
    assert_equal '123 132 213 231 312 321', texts[[1, 2, 3].permutation]
    assert_equal '13 14 23 24', texts[[1, 2].product([3, 4])]
    assert_equal [[[]], []], [[1].combination(0).to_a, [1].permutation(2).to_a]
  end

  def test_transpose_needs_rows_of_one_length
    assert_equal [[1, 3], [2, 4]], [[1, 2], [3, 4]].transpose
    assert_error('IndexError: element size differs (2 should be 1)') { [[1], [1, 2]].transpose }
  end

  def test_copies_keep_the_subclass_and_sums_do_not
    array = Subclass[1, nil]
    copies = [array.reverse, array.compact, array * 2, array[0, 1], array.flatten]
    assert_equal [Subclass], copies.map { |copy| copy.class }.uniq
    assert_equal [Array], [array + [], array.to_a, array.first(1)].map { |sum| sum.class }.uniq
  end

  def test_taint_spreads_to_text
    assert [['a'.taint]].join.tainted?
    assert [1].taint.inspect.tainted?
  end
end
