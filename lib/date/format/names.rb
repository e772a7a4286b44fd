# The names of months and days, and what printing and reading share.
class Date
  frozen = lambda { |names| names.each { |name| name.freeze if name }.freeze }

  MONTHNAMES = frozen[[nil] + %w[January February March April May June July
                                 August September October November December]]
  DAYNAMES = frozen[%w[Sunday Monday Tuesday Wednesday Thursday Friday Saturday]]
  ABBR_MONTHNAMES = frozen[MONTHNAMES.map { |name| name && name[0, 3] }]
  ABBR_DAYNAMES = frozen[DAYNAMES.map { |name| name[0, 3] }]

  module Format # :nodoc:
    def self.numbering(names)
      numbers = {}
      names.each_with_index { |name, number| numbers[name.downcase] = number if name }
      numbers
    end

    MONTHS = numbering(MONTHNAMES)
    DAYS = numbering(DAYNAMES)
    ABBR_MONTHS = numbering(ABBR_MONTHNAMES)
    ABBR_DAYS = numbering(ABBR_DAYNAMES)

    # Directives that stand for several others.
    COMPOSITES = {
      'c' => '%a %b %e %H:%M:%S %Y', '+' => '%a %b %e %H:%M:%S %Z %Y', 'v' => '%e-%b-%Y',
      'D' => '%m/%d/%y', 'x' => '%m/%d/%y', 'F' => '%Y-%m-%d',
      'T' => '%H:%M:%S', 'X' => '%H:%M:%S', 'R' => '%H:%M', 'r' => '%I:%M:%S %p',
    }

    # The directives that accept the modifiers E and O, which then change nothing.
    MODIFIER = /E(?=[cCxXyY])|O(?=[deHImMSuUVwWy])/

    # The value of the digits after a decimal point.
    def self.fraction(digits)
      Rational(digits.to_i, 10**digits.size)
    end

    # The year from 1969 to 2068 that ends in two digits.
    def self.full_year(year)
      1969 + (year - 69) % 100
    end
  end
end
