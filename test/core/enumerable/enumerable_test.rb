require 'test/unit'

class EnumerableTest < Test::Unit::TestCase
  # Counts what it has yielded.
  class Source
    include Enumerable
    attr_reader :taken

    def initialize(*elements)
      @elements, @taken = elements, 0
    end

    def each
      @elements.each { |element| @taken += 1; yield element }
    end
  end

  def source
    Source.new(3, 1, 4, 2)
  end

  def taken_by
    source.tap { |numbers| yield numbers }.taken
  end

  def test_searches_stop_at_their_answer
    assert_equal 2, taken_by { |all| assert_equal 1, all.find { |number| number < 3 } }
    assert_equal 3, taken_by { |all| assert_equal 2, all.find_index(4) }
    assert_equal 2, taken_by { |all| assert_equal [3, 1], all.first(2) }
    assert_equal 2, taken_by { |all| assert_equal false, all.one? }
    assert_equal 1, taken_by { |all| assert_equal [], all.take_while { false } }
    assert_equal 0, taken_by { |all| assert_equal [], all.take(0) }
  end

  def test_elements_are_filtered_and_grouped
    assert_equal [[3, 1], [4, 2]], source.partition(&:odd?)
    assert_equal [[3, 1], [4, 2]], [source.select(&:odd?), source.reject(&:odd?)]
    assert_equal({ true => [3, 1], false => [4, 2] }, source.group_by(&:odd?))
    assert_equal [-1, -2], source.grep(1..2) { |number| -number }
    assert_equal [[4, 2], [1, 4, 2]], [source.drop(2), source.drop_while { |number| number > 2 }]
  end

  def test_inject_takes_a_start_an_operator_or_a_block
    assert_equal [10, 48, 24], [source.inject(:+), source.inject(2, :*), source.inject(&:*)]
    assert_nil Source.new.inject(:+)
  end

  def test_extremes_go_by_value_block_or_key
    assert_equal [[1, 4], 4], [source.minmax, source.min { |left, right| right <=> left }]
    assert_equal [[4, 3], [4, 3, 2, 1]], [source.minmax_by { |n| n % 2 }, source.sort_by { |n| -n }]
    assert_equal [nil, nil], Source.new.minmax
  end

  def test_neighbours_are_grouped
    assert_equal [[3, 1, 4], [2]], source.each_slice(3).to_a
    assert_equal [[3, 1, 4], [1, 4, 2]], source.each_cons(3).to_a
    assert_equal [[3, 7], [1, nil]], source.zip(7..7).first(2)
  end

  def test_cycle_calls_each_only_once
    assert_equal 4, taken_by { |all| assert_equal [3, 1, 4, 2] * 2, all.cycle(2).to_a }
  end

  def test_an_array_with_its_own_each_is_asked
    array = [1]
    def array.each
      yield 2, 3
    end
    assert_equal [[2, 3]], array.entries
  end

  def test_an_enumerator_returns_what_its_method_does
    assert_equal [0, 1, 8, 6], source.to_enum(:map).with_index { |number, index| number * index }
  end

  def test_next_starts_again_after_the_end_or_a_rewind
    numbers = Source.new(1, 2).to_enum
    assert_equal [1, 2], [numbers.next, numbers.next]
    assert_raise(StopIteration) { numbers.next }
    assert_equal [1, 1], [numbers.next, numbers.rewind.next]
  end

  def test_enumerators_can_be_interleaved_and_abandoned
    numbers, letters = (1..2**40).each, %w[a b].cycle
    assert_equal '1a2b3a', (1..3).map { GC.start; [numbers.next, letters.next] }.join
  end

  def test_an_exception_in_each_reaches_the_caller_of_next
    assert_raise(TypeError) { (1.0..2).each.next }
  end
end
