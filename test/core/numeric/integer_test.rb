require 'test/unit'

class IntegerTest < Test::Unit::TestCase
  FIXNUM_MAX = 2**62 - 1
  EDGES = [0, 1, 31, 32, 62, 63, 64, 65, 128, 200].map do |bits|
    [-1, 0, 1].map { |offset| [2**bits + offset, -(2**bits) + offset] }
  end.flatten.uniq

  def each_pair
    EDGES.each { |left| EDGES.each { |right| yield left, right } }
  end

  def assert_all_pairs
    failures = []
    each_pair { |left, right| failures << [left, right] unless yield(left, right) }
    assert_equal [], failures
  end

  def test_results_change_class_at_the_fixnum_limits
    assert_equal [Fixnum, Bignum], [FIXNUM_MAX.class, (FIXNUM_MAX + 1).class]
    assert_equal [Fixnum, Bignum], [(-FIXNUM_MAX - 1).class, (-FIXNUM_MAX - 2).class]
    assert_equal 4611686018427387904, (-FIXNUM_MAX - 1) / -1
    assert_same 1, 2**80 - (2**80 - 1)
  end

  def test_subtraction_undoes_addition
    assert_all_pairs { |a, b| (a + b - b).eql?(a) && (a - b <=> 0) == (a <=> b) }
  end

  def test_division_rounds_down
    assert_all_pairs do |a, b|
      next true if b == 0
      quotient, modulus = a.divmod(b)
      quotient * b + modulus == a && modulus.abs < b.abs && modulus * b >= 0
    end
  end

  def test_remainder_has_the_sign_of_the_dividend
    assert_equal [-2, 2], [(-2**64).remainder(7), (2**64).remainder(-7)]
    assert_equal(-1, -7.remainder(3))
  end

  def test_bitwise_operators_use_twos_complement
    assert_all_pairs { |a, b| (a & b) + (a | b) == a + b && (a ^ b) == (a | b) - (a & b) }
  end

  def test_shifts_and_bits_agree_with_division
    EDGES.each do |number|
      [0, 1, 32, 63, 64, 130].each do |bits|
        assert_equal [number * 2**bits, number / 2**bits, number / 2**bits % 2],
                     [number << bits, number >> bits, number[bits]]
      end
    end
  end

  def test_a_huge_shift_empties_the_number_or_raises
    assert_equal [0, -1], [5 >> 2**80, -5 >> 2**80]
    assert_raise(RangeError) { 1 << 2**80 }
    assert_raise(NoMemoryError) { 1 << 2**61 }
  end

  def test_a_power_too_large_to_compute_is_infinite
    verbose, $VERBOSE = $VERBOSE, nil
    assert_equal 1, (2**(2**40)).infinite?
    assert_equal(-1, (-1)**(2**80 + 1))
  ensure
    $VERBOSE = verbose
  end

  def test_text_reads_back_in_every_base
    (2..36).each { |base| assert_equal EDGES, EDGES.map { |number| number.to_s(base).to_i(base) } }
    assert_equal '1' + '0' * 30_000, (10**30_000).to_s
  end

  def test_integer_function_reads_prefixes_and_refuses_the_rest
    assert_equal [-255, 5, 8, 1000],
                 ['-0xFF', '0b101', ' 010 ', '1_000'].map { |text| Integer(text) }
    ['', '0x', '1__0', '1_', '- 1', '1.0', "1\0"].each do |text|
      assert_raise(ArgumentError, text) { Integer(text) }
    end
  end

  def test_counting_crosses_into_bignums
    assert_equal [FIXNUM_MAX, FIXNUM_MAX + 1], FIXNUM_MAX.upto(FIXNUM_MAX + 1).to_a
    assert_equal [10, 7, 4], 10.step(2, -3).to_a
    assert_equal [], -1.times.to_a
  end

  def test_a_seed_gives_the_sequence_of_ruby_187
    srand 1
    assert_equal ['0.417022004702574', 12, 309238136575, 171597748170100121221],
                 [rand.to_s, rand(100), rand(2**40), rand(2**70)]
    draws = [-1, 2**32, 2**96 + 5].map { |seed| srand(seed) && rand.to_s }
    assert_equal %w[0.316644882087028 0.844421851525048 0.175486612254518], draws
  end
end
