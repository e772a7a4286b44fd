require 'test/unit'

class HashTest < Test::Unit::TestCase
  def hash_of(keys)
    keys.inject({}) { |hash, key| hash.update(key => true) }
  end

  def test_integer_keys_come_in_the_order_of_1_8_7
    assert_equal [5, 0, 1, -1, 2, 3, 4], hash_of(-1..5).keys
    assert_equal [34, 23, 12, 1], hash_of([1, 12, 23, 34]).keys
    assert_equal [1, 12, 23, 34], hash_of([1, 12, 23, 34]).dup.keys
    assert_equal [85, 66, 9, 47, 28, 95, 76], hash_of(0..99).keys.first(7)
  end

  def test_integer_keys_past_32_bits_come_in_the_order_of_1_8_7
    hash = {}
    [1 << 40, 1234567890123, -(1 << 35) - 7, 5, (1 << 33) + 1, 999999999999].each { |n| hash[n] = 1 }
    assert_equal [5, 1 << 40, -(1 << 35) - 7, (1 << 33) + 1, 1234567890123, 999999999999], hash.keys
  end

  def test_unix_times_as_keys_come_in_the_order_of_1_8_7
    hash = {}
    [5, 600_000_000, 1_199_145_600, 1_230_768_000, 1_700_000_001].each { |n| hash[n] = 1 }
    assert_equal [5, 1700000001, 600000000, 1199145600, 1230768000], hash.keys
  end

  def test_pairs_and_ranges_of_integers_come_in_the_order_of_1_8_7
    assert_equal [[0, 0], [1, 2], [2, 1], [5, 7]], hash_of([[1, 2], [2, 1], [0, 0], [5, 7]]).keys
    assert_equal [1..2, -3..4, 0..9, 1...2], hash_of([1..2, 1...2, 0..9, -3..4]).keys
  end

  def test_a_cleared_hash_keeps_its_bins
    assert_equal [9, 1], hash_of(0..99).clear.update(1 => 1, 9 => 9).keys
  end

  def test_a_default_is_a_value_a_block_or_a_method
    assert_equal 3, Hash.new(3)[:absent]
    lists = Hash.new { |hash, key| hash[key] = [key] }
    assert_equal [[1], nil, { 1 => [1] }], [lists[1], lists.default, lists]
    def lists.default(key)
      :overridden
    end
    assert_equal [:overridden, 0], [lists[2], lists.fetch(2, 0)]
  end

  def test_replace_takes_the_default_too
    hash = Hash.new { 1 }.replace(Hash.new(2))
    assert_equal [2, nil], [hash[0], hash.default_proc]
  end

  def test_brackets_take_a_list_pairs_or_a_hash
    assert_equal [{ 1 => 2 }] * 3, [Hash[1, 2], Hash[[[1, 2]]], Hash[1 => 2]]
    assert_raise(ArgumentError) { Hash[1] }
  end

  def test_keys_deleted_during_iteration_are_not_visited
    hash = hash_of(1..50)
    visited = []
    hash.each_key do |key|
      visited << key
      (1..50).each { |other| hash.delete(other) unless other == key }
    end
    assert_equal visited, hash.keys
    assert_equal 1, hash.size
  end

  def test_shift_and_clear_work_during_iteration
    hash = hash_of(1..3)
    hash.each { assert_equal [[1, true], [2, true], {}], [hash.shift, hash.shift, hash.clear] }
    assert_equal({ 1 => 1 }, hash.update(1 => 1))
  end

  def test_rearranging_the_table_during_iteration_raises
    hash = { 100 => 1 }
    error = assert_raise(RuntimeError) { hash.each { hash.rehash } }
    assert_equal 'rehash occurred during iteration', error.message
    error = assert_raise(RuntimeError) { hash.each { hash.update(hash_of(10..200)) } }
    assert_equal 'hash modified during iteration', error.message
  end

  def test_rehash_finds_a_key_that_has_changed
    key = [1]
    hash = { key => :found }
    key << 2
    assert_equal [nil, :found], [hash[[1, 2]], hash.rehash[[1, 2]]]
  end

  def test_a_hash_code_may_be_a_bignum
    key = Struct.new(:name) { define_method(:hash) { 2**100 } }
    assert_equal 1, { key.new(:a) => 1, key.new(:b) => 2 }[key.new(:a)]
  end

  def test_merge_lets_a_block_settle_conflicts
    assert_equal({ 1 => [1, 2, 3], 4 => 5 }, { 1 => 2 }.merge(1 => 3, 4 => 5) { |*all| all })
  end

  def test_select_gives_pairs_and_reject_a_hash
    hash = { 1 => 2, 3 => 4 }
    assert_equal [[3, 4]], hash.select { |key, value| value > 2 }
    assert_equal({ 1 => 2 }, hash.reject { |key, value| value > 2 })
    assert_nil hash.reject! { false }
  end

  def test_values_are_compared_loosely_or_strictly
    assert_equal [true, false], [{ 1 => 2 } == { 1 => 2.0 }, { 1 => 2 }.eql?(1 => 2.0)]
    assert_equal [1, false], [{ 1 => 2 }.index(2.0), { 1 => 2 }.value?(1)]
  end

  def test_a_hash_that_contains_itself_is_printed
    hash = { 1 => 2 }
    hash[2] = hash
    assert_equal ['{1=>2, 2=>{...}}', '122{...}'], [hash.inspect, hash.to_s]
  end

  # All of these share a chain. One that is given a signal sends it when it is first compared.
  Colliding = Struct.new(:number, :signal) do
    def hash
      0
    end

    def eql?(other)
      Process.kill(signal, Process.pid) if signal
      self.signal = nil
      number == other.number
    end
  end

  def test_a_signal_handler_cannot_grow_the_table_in_the_middle_of_a_search
    hash = hash_of((0..3).map { |number| Colliding.new(number) })
    previous = trap('USR1') { hash.update(hash_of(1..100)) }
    assert_equal true, hash[Colliding.new(0, 'USR1')]
    Thread.pass
    assert_equal 104, hash.size
  ensure
    trap('USR1', previous)
  end
end
