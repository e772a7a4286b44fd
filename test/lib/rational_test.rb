require 'test/unit'
require 'rational'

class RationalTest < Test::Unit::TestCase
  def test_terms_are_reduced_with_the_sign_on_top
    assert_equal 'Rational(-3, 2)', Rational(6, -4).inspect
    assert_equal %w[-3/2 2], [Rational(6, -4).to_s, Rational(4, 2).to_s]
    assert_raise(ZeroDivisionError) { Rational(1, 0) }
  end

  def test_arithmetic_is_exact_until_a_float_joins
    third = Rational(1, 3)
    results = [third + Rational(1, 2), 1 - third, third * 2, 1 / third, third**-2]
    assert_equal %w[5/6 2/3 2/3 3 9], results.map { |r| r.to_s }
    assert((Rational(1, 2) + 0.25).eql?(0.75))
    assert_equal [-4, Rational(1, 2)], Rational(-7, 2).divmod(1)
  end

  def test_rounding
    half = Rational(-5, 2)
    assert_equal [-3, -2, -2, -3], [half.floor, half.ceil, half.to_i, half.round]
  end

  def test_comparison_with_other_numbers
    assert_equal [Rational(1, 3), 0.5, 1], [1, 0.5, Rational(1, 3)].sort
    assert_nil Rational(1, 2) <=> 'a'
  end

  def test_integers_become_exact
    assert_equal %w[1/4 1/8], [1.quo(4).to_s, (2**-3).to_s]
    assert_equal [2, 12], 4.gcdlcm(-6)
  end
end
