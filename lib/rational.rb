# Exact fractions. As in 1.8, loading this also makes Integer#quo and negative powers exact.

def Rational(numerator, denominator = 1)
  return numerator if numerator.is_a?(Rational) && denominator == 1
  Rational.reduce(numerator, denominator)
end

class Rational < Numeric
  class << self
    private :new

    # Takes the terms as they are, without reducing them.
    def new!(numerator, denominator = 1)
      new(numerator, denominator)
    end

    def reduce(numerator, denominator = 1)
      raise ZeroDivisionError, 'denominator is zero' if denominator == 0
      common = numerator.gcd(denominator)
      top, bottom = numerator.div(common), denominator.div(common)
      # mathn defines Unify, to make whole results Integers.
      return top * bottom if bottom.abs == 1 && defined?(Unify)
      new(top, bottom)
    end
  end

  attr_reader :numerator, :denominator

  def initialize(numerator, denominator)
    sign = denominator < 0 ? -1 : 1
    @numerator = numerator.to_i * sign
    @denominator = denominator.to_i * sign
  end

  def +(other)
    apply(:+, other) do |top, bottom|
      Rational(@numerator * bottom + top * @denominator, @denominator * bottom)
    end
  end

  def -(other)
    apply(:-, other) do |top, bottom|
      Rational(@numerator * bottom - top * @denominator, @denominator * bottom)
    end
  end

  def *(other)
    apply(:*, other) { |top, bottom| Rational(@numerator * top, @denominator * bottom) }
  end

  def /(other)
    raise ZeroDivisionError, 'division by zero' if other.is_a?(Integer) && other == 0
    apply(:/, other) { |top, bottom| Rational(@numerator * bottom, @denominator * top) }
  end

  def **(other)
    apply(:**, other) do |power, _|
      next to_f**other if other.is_a?(Rational)
      terms = [@numerator**power.abs, @denominator**power.abs]
      Rational.new!(*(power < 0 ? terms.reverse : terms))
    end
  end

  def div(other)
    (self / other).floor
  end

  def %(other)
    divmod(other).last
  end

  def divmod(other)
    quotient = div(other)
    [quotient, self - other * quotient]
  end

  def <=>(other)
    return unless other.respond_to?(:coerce)
    apply(:<=>, other) { |top, bottom| @numerator * bottom <=> top * @denominator }
  end

  def ==(other)
    case other
    when Rational, Integer then @numerator == other.numerator && @denominator == other.denominator
    when Float then to_f == other
    else other == self
    end
  end

  def coerce(other)
    other.is_a?(Integer) ? [Rational.new!(other), self] : super
  end

  def hash
    @numerator.hash ^ @denominator.hash
  end

  def abs
    Rational.new!(@numerator.abs, @denominator)
  end

  def floor
    @numerator.div(@denominator)
  end

  def ceil
    (@numerator + @denominator - 1).div(@denominator)
  end

  def truncate
    @numerator < 0 ? ceil : floor
  end
  alias to_i truncate

  # Halves go away from zero.
  def round
    (self + Rational.new!(@numerator <=> 0, 2)).truncate
  end

  def to_f
    @numerator.fdiv(@denominator)
  end

  def to_r
    self
  end

  def to_s
    @denominator == 1 ? @numerator.to_s : "#{@numerator}/#{@denominator}"
  end

  def inspect
    "Rational(#{@numerator.inspect}, #{@denominator.inspect})"
  end

  private

  # Yields the terms of an exact operand. Any other is coerced.
  def apply(operator, other)
    case other
    when Rational, Integer then yield other.numerator, other.denominator
    when Float then to_f.__send__(operator, other)
    else
      left, right = other.coerce(self)
      left.__send__(operator, right)
    end
  end
end

class Integer
  def numerator
    self
  end

  def denominator
    1
  end

  def to_r
    Rational(self)
  end

  def gcd(other)
    left, right = abs, other.abs
    left, right = right, left % right until right == 0
    left
  end

  def lcm(other)
    gcdlcm(other).last
  end

  def gcdlcm(other)
    common = gcd(other)
    [common, common == 0 ? 0 : (div(common) * other).abs]
  end
end

[Fixnum, Bignum].each do |integer_class|
  integer_class.class_eval do
    alias_method :power!, :** unless method_defined?(:power!)
    remove_method :quo, :**

    def quo(other)
      Rational.new!(self) / other
    end

    def rpower(other)
      other < 0 ? Rational.new!(self)**other : power!(other)
    end

    alias_method :rdiv, :quo
    alias_method :**, :rpower
  end
end
