require 'test/unit'
require 'set'

class SetTest < Test::Unit::TestCase
  def test_an_element_is_added_or_deleted_once
    set = Set.new(1..2) { |number| number * 2 }
    assert_equal [nil, set, nil, set], [set.add?(2), set.add?(3), set.delete?(9), set.delete?(4)]
    assert_equal [2, 3], set.sort
  end

  def test_algebra_takes_any_enumerable_and_leaves_the_receiver
    set = Set[1, 2]
    assert_equal [Set[1, 2, 3], Set[2], Set[1], Set[1, 3]],
                 [:|, :&, :-, :^].map { |operator| set.send(operator, 2..3) }
    assert_equal Set[1, 2], set
    assert_raise(ArgumentError) { set | 1 }
  end

  def test_inclusion_is_proper_only_between_different_sets
    assert Set[1].subset?(Set[1]) && !Set[1].proper_subset?(Set[1])
    assert Set[1, 2].proper_superset?(Set[1]) && !Set[1, 2].superset?(Set[3])
    assert_raise(ArgumentError) { Set[1].subset?([1]) }
  end

  def test_sets_nest_and_flatten
    nested = Set[Set[1, 2], Set[2, 1], 3]
    assert_equal [2, Set[1, 2, 3]], [nested.size, nested.flatten]
    assert_nil Set[1].flatten!
  end

  def test_a_set_that_contains_itself_is_printed_but_not_flattened
    set = Set.new
    set << set
    assert_equal '#<Set: {#<Set: {...}>}>', set.inspect
    assert_raise(ArgumentError) { set.flatten }
  end

  def test_divide_goes_by_a_key_or_by_mutual_reach
    assert_equal Set[Set[1, 3], Set[2]], (1..3).to_set.divide { |number| number % 2 }
    links = [[1, 2], [2, 3], [3, 1], [3, 4], [4, 5], [5, 4], [5, 6]]
    assert_equal Set[Set[1, 2, 3], Set[4, 5], Set[6]],
                 (1..6).to_set.divide { |from, to| links.include?([from, to]) }
  end

  def test_a_sorted_set_stays_sorted_through_changes
    set = SortedSet[30, 5, 100]
    assert_equal [5, 30, 100], set.to_a
    assert_equal [5, 7, 30, 100], (set << 7).to_a
    assert_equal [-30, -7], set.delete_if { |number| number % 100 < 6 }.map! { |n| -n }.to_a
    assert_equal [1, 2], set.replace(Set[2, 1]).to_a
  end
end
