require 'test/unit'

class FloatTest < Test::Unit::TestCase
  INFINITY = 1.0 / 0
  NAN = 0.0 / 0

  def test_text_has_fifteen_digits_and_always_a_point
    numbers = [100.0, 1.0 / 3, 0.1 + 0.2, -0.0, 0.0001, 0.00001, 12345678901234.0, 1e14, 1.5e300]
    assert_equal %w[100.0 0.333333333333333 0.3 -0.0 0.0001 1.0e-05 12345678901234.0
                    1.0e+14 1.5e+300],
                 numbers.map { |number| number.to_s }
  end

  def test_float_function_is_stricter_than_to_f
    ['1.', '1__0', '1e', '1.5x', '_1', ''].each do |text|
      assert_raise(ArgumentError, text) { Float(text) }
    end
    assert_equal [1.0, 10.0, 1.5], ['1.', '1__0', '1.5x'].map { |text| text.to_f }
    assert_equal 1050.0, Float(' 1_0.5e2 ')
  end

  def test_rounding_gives_integers_of_any_size
    assert_equal [3, -3, 0], [2.5.round, -2.5.round, 0.49999999999999994.round]
    assert_equal [-2, -1, -1], [-1.5.floor, -1.5.ceil, -1.5.to_i]
    assert_equal 2**70, (2.0**70).floor
    assert_raise(FloatDomainError) { NAN.to_i }
  end

  def test_the_modulus_has_the_sign_of_the_divisor
    assert_equal [-4, 0.5], -7.5.divmod(2)
    assert_equal(-0.5, 7.5 % -2)
    assert((1.0 % 0).nan?)
  end

  def test_nan_is_unordered_and_infinity_exceeds_every_bignum
    assert_equal [nil, false, false], [NAN <=> 1, 1 < NAN, NAN == NAN]
    assert_equal [1, -1], [INFINITY <=> 10**400, 10**400 <=> INFINITY]
  end

  def test_stepping_reaches_the_limit_despite_rounding
    assert_equal 4, 0.0.step(0.3, 0.1).to_a.size
    assert_equal [[1.0], []], [1.step(2, INFINITY).to_a, 2.step(1, INFINITY).to_a]
  end

  def test_equal_floats_are_one_hash_key
    assert_equal :zero, { 0.0 => :zero }[-0.0]
    assert_nil({ 1.0 => :one }[1])
  end

  def test_math_raises_outside_a_domain_and_at_a_pole
    assert_equal [3.0, 5.0, [0.5, 4]], [Math.sqrt('9'), Math.hypot(3, 4), Math.frexp(8)]
    assert_raise(Errno::EDOM) { Math.sqrt(-1) }
    assert_raise(Errno::ERANGE) { Math.log(0) }
  end

  def test_precision_converts_between_the_classes
    assert 2.prec_f.eql?(2.0)
    assert 2.7.prec(Fixnum).eql?(2)
  end
end
