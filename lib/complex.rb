# Complex numbers. As in 1.8, loading this also extends Math's functions to them.
require 'rational'

def Complex(real, imaginary = 0)
  return real if imaginary == 0 && (real.is_a?(Complex) || defined?(Complex::Unify))
  Complex.new(real.real - imaginary.imag, real.imag + imaginary.real)
end

class Numeric
  def real; self end
  def imag; 0 end
  def conjugate; self end
  def arg; self >= 0 ? 0.0 : Math::PI end
  def polar; [abs, arg] end
  def im; Complex(0, self) end

  alias image imag
  alias conj conjugate
  alias angle arg
end

class Float
  def arg; Math.atan2!(0, self) end
  alias angle arg
end

class Complex < Numeric
  undef_method :step, :div, :divmod, :floor, :ceil, :round, :truncate

  def self.generic?(number) # :nodoc:
    [Integer, Float, Rational].any? { |type| number.is_a?(type) }
  end

  def self.polar(radius, angle)
    Complex(radius * Math.cos(angle), radius * Math.sin(angle))
  end

  def self.new!(real, imaginary = 0)
    new(real, imaginary)
  end

  attr_reader :real, :image
  alias imag image

  def initialize(real, imaginary)
    [[real, '1st'], [imaginary, '2nd']].each do |part, position|
      raise TypeError, "non numeric #{position} arg `#{part.inspect}'" unless part.is_a?(Numeric)
      raise TypeError, "`#{part.inspect}' for #{position} arg" if part.is_a?(Complex)
    end
    @real, @image = real, imaginary
  end

  I = new(0, 1)

  def +(other)
    apply(:+, other) { Complex(real + other.real, imag + other.imag) }
  end

  def -(other)
    apply(:-, other) { Complex(real - other.real, imag - other.imag) }
  end

  def *(other)
    return scale(:*, other) unless other.is_a?(Complex)
    Complex(real * other.real - imag * other.imag, real * other.imag + imag * other.real)
  end

  def /(other); divide(:/, other) end
  def quo(other); divide(:quo, other) end

  def %(other)
    other.is_a?(Complex) ? Complex(real % other.real, imag % other.imag) : scale(:%, other)
  end

  def **(other)
    return Complex(1) if other == 0
    return integer_power(other) if other.is_a?(Integer)
    return Math.exp(other * Math.log(self)) if other.is_a?(Complex)
    apply(:**, other) { Complex.polar(abs**other, arg * other) }
  end

  def abs; Math.hypot(real, imag) end
  def abs2; real * real + imag * imag end
  def arg; Math.atan2!(imag, real) end
  def conjugate; Complex(real, -imag) end
  alias angle arg
  alias conj conjugate

  def denominator; real.denominator.lcm(imag.denominator) end

  def numerator
    Complex(*[real, imag].map { |part| part.numerator * denominator.div(part.denominator) })
  end

  def <=>(other); abs <=> other.abs end
  def hash; real.hash ^ imag.hash end

  def ==(other)
    operand?(other) ? real == other.real && imag == other.imag : other == self
  end

  def coerce(other)
    Complex.generic?(other) ? [Complex.new!(other), self] : super
  end

  def to_s
    return imaginary_text(imag) if real == 0
    "#{real}#{imag >= 0 ? '+' : '-'}#{imaginary_text(imag.abs)}"
  end

  def inspect
    "Complex(#{real.inspect}, #{imag.inspect})"
  end

  private

  def operand?(other)
    other.is_a?(Complex) || Complex.generic?(other)
  end

  def apply(operator, other)
    return yield if operand?(other)
    left, right = other.coerce(self)
    left.__send__(operator, right)
  end

  def scale(operator, other)
    apply(operator, other) do
      Complex(real.__send__(operator, other), imag.__send__(operator, other))
    end
  end

  def divide(operator, other)
    return scale(operator, other) unless other.is_a?(Complex)
    (self * other.conjugate).__send__(operator, other.abs2)
  end

  def integer_power(exponent)
    return (Rational(1) / self)**-exponent if exponent < 0
    exponent.to_s(2).scan(/./).drop(1).inject(self) do |power, bit|
      bit == '1' ? power * power * self : power * power
    end
  end

  def imaginary_text(part)
    part.is_a?(Rational) && part.denominator != 1 ? "(#{part})i" : "#{part}i"
  end
end

module Math
  i = Complex::I
  anywhere = lambda { |_| true }
  within_one = lambda { |x| x.abs <= 1 }
  not_negative = lambda { |x| x >= 0 }

  # For each function: where its real form applies, and its formula elsewhere. The real form stays
  # available with a "!" after its name.
  extensions = {
    :sqrt => [not_negative, lambda do |z|
      next Complex(0, sqrt!(-z)) unless z.is_a?(Complex)
      Complex(sqrt!((z.abs + z.real) / 2), sqrt!((z.abs - z.real) / 2) * (z.imag < 0 ? -1 : 1))
    end],
    :exp => [anywhere, lambda { |z| Complex.polar(exp!(z.real), z.imag) }],
    :log => [not_negative, lambda { |z| Complex(log!(z.abs), z.arg) }],
    :log10 => [anywhere, lambda { |z| log(z) / log!(10) }],
    :sinh => [anywhere, lambda do |z|
      Complex(sinh!(z.real) * cos!(z.imag), cosh!(z.real) * sin!(z.imag))
    end],
    :cosh => [anywhere, lambda do |z|
      Complex(cosh!(z.real) * cos!(z.imag), sinh!(z.real) * sin!(z.imag))
    end],
    :tanh => [anywhere, lambda { |z| sinh(z) / cosh(z) }],
    :sin => [anywhere, lambda { |z| -i * sinh(i * z) }],
    :cos => [anywhere, lambda { |z| cosh(i * z) }],
    :tan => [anywhere, lambda { |z| sin(z) / cos(z) }],
    :asinh => [anywhere, lambda { |z| log(z + sqrt(z * z + 1)) }],
    :acosh => [lambda { |x| x >= 1 }, lambda { |z| log(z + sqrt(z * z - 1)) }],
    :atanh => [within_one, lambda { |z| log((1.0 + z) / (1.0 - z)) / 2 }],
    :asin => [within_one, lambda { |z| -i * asinh(i * z) }],
    :acos => [within_one, lambda { |z| PI / 2 - asin(z) }],
    :atan => [anywhere, lambda { |z| -i * atanh(i * z) }],
  }

  (extensions.keys << :atan2).each do |name|
    alias_method "#{name}!", name
    module_function "#{name}!"
  end

  extensions.each do |name, (is_real, formula)|
    define_method(name) do |z|
      Complex.generic?(z) && is_real[z] ? Math.__send__("#{name}!", z) : formula[z]
    end
    module_function name
  end

  def atan2(y, x)
    return atan2!(y, x) if Complex.generic?(y) && Complex.generic?(x)
    -Complex::I * log((x + y * Complex::I) / sqrt(x * x + y * y))
  end
  module_function :atan2
end
