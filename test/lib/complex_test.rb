require 'test/unit'
require 'complex'

class ComplexTest < Test::Unit::TestCase
  def test_arithmetic_keeps_exact_parts
    z = Complex(1, 2)
    assert_equal %w[3+2i -5+10i -11-2i 1/5-(2/5)i],
                 [2 + z, z * Complex(3, 4), z**3, z**-1].map { |w| w.to_s }
    assert_equal z, z * Complex(3, 4) / Complex(3, 4)
  end

  def test_polar_form
    assert_equal [2.0, Math::PI / 2], 2.im.polar
    assert_equal [3, Math::PI], -3.polar
  end

  def test_math_leaves_the_real_line_only_when_it_must
    assert Math.sqrt(4).eql?(2.0)
    assert_equal [Complex(0, 2), Complex(2, 1)], [Math.sqrt(-4), Math.sqrt(Complex(3, 4))]
    assert_raise(Errno::EDOM) { Math.sqrt!(-4) }
  end

  def test_inverse_functions_undo_their_functions
    z = Complex(0.3, 0.4)
    inverses = { :exp => :log, :sin => :asin, :cos => :acos, :tan => :atan, :tanh => :atanh }
    inverses.each do |name, inverse|
      assert_in_delta 0, (Math.send(inverse, Math.send(name, z)) - z).abs, 1e-12
    end
  end
end
