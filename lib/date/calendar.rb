# Conversions between calendars and day numbers. "jd" is the chronological Julian day, which
# begins at local midnight. "start" is the jd on which the Gregorian calendar takes over.
require 'rational'

class Date
  # A number beyond all others, for a calendar reform that never or always applies.
  class Infinity < Numeric
    def initialize(sign = 1)
      @d = sign <=> 0
    end

    attr_reader :d
    protected :d

    def zero?; false end
    def finite?; false end
    def nan?; d == 0 end
    def infinite?; d unless nan? end
    def abs; self.class.new end
    def +@; self.class.new(d) end
    def -@; self.class.new(-d) end

    def <=>(other)
      return d <=> other.d if other.is_a?(Infinity)
      d if other.is_a?(Numeric)
    end

    def coerce(other)
      other.is_a?(Numeric) ? [-d, d] : super
    end
  end

  ITALY = 2299161
  ENGLAND = 2361222
  JULIAN = Infinity.new
  GREGORIAN = -JULIAN

  # Each is the length of the first unit, measured in the second.
  HALF_DAYS_IN_DAY = Rational(1, 2)
  HOURS_IN_DAY = Rational(1, 24)
  MINUTES_IN_DAY = HOURS_IN_DAY / 60
  SECONDS_IN_DAY = MINUTES_IN_DAY / 60
  MILLISECONDS_IN_SECOND = Rational(1, 1000)
  NANOSECONDS_IN_SECOND = MILLISECONDS_IN_SECOND**3
  MILLISECONDS_IN_DAY = SECONDS_IN_DAY * MILLISECONDS_IN_SECOND
  NANOSECONDS_IN_DAY = SECONDS_IN_DAY * NANOSECONDS_IN_SECOND

  LD_EPOCH_IN_CJD = ITALY - 1
  MJD_EPOCH_IN_CJD = 2400001
  UNIX_EPOCH_IN_CJD = 2440588
  MJD_EPOCH_IN_AJD = MJD_EPOCH_IN_CJD - HALF_DAYS_IN_DAY
  UNIX_EPOCH_IN_AJD = UNIX_EPOCH_IN_CJD - HALF_DAYS_IN_DAY

  # Years are counted from March here, which puts the leap day last and makes the months repeat
  # every 153 days. Both calendars' day 0 is the Julian 1 March of the year 0.
  module MarchYears # :nodoc:
    EPOCH = 1721118

    module_function

    def julian_jd(year, month, day)
      years, months = (year * 12 + month - 3).divmod(12)
      EPOCH + (years * 1461).div(4) + (months * 153 + 2).div(5) + day - 1
    end

    def julian_date(jd)
      years, quarters = ((jd.floor - EPOCH) * 4 + 3).divmod(1461)
      months, fifths = (quarters.div(4) * 5 + 2).divmod(153)
      carry, month = (months + 2).divmod(12)
      [years + carry, month + 1, fifths.div(5) + 1 + jd % 1]
    end

    # How many days the Gregorian calendar is ahead during a century.
    def lead(century)
      century - century.div(4) - 2
    end

    def gregorian_jd(year, month, day)
      julian_jd(year, month, day) - lead((year * 12 + month - 3).div(1200))
    end

    def gregorian_date(jd)
      julian_date(jd + lead(((jd.floor - EPOCH - 2) * 4 + 3).div(146097)))
    end
  end

  class << self
    def julian?(jd, start); start.is_a?(Numeric) ? jd < start : !start end
    def gregorian?(jd, start); !julian?(jd, start) end
    def julian_leap?(year); year % 4 == 0 end
    def gregorian_leap?(year); year % (year % 100 == 0 ? 400 : 4) == 0 end

    def civil_to_jd(year, month, day, start = GREGORIAN)
      jd = MarchYears.gregorian_jd(year, month, day)
      julian?(jd, start) ? MarchYears.julian_jd(year, month, day) : jd
    end

    def jd_to_civil(jd, start = GREGORIAN)
      julian?(jd, start) ? MarchYears.julian_date(jd) : MarchYears.gregorian_date(jd)
    end

    def ordinal_to_jd(year, day, start = GREGORIAN)
      civil_to_jd(year, 1, day, start)
    end

    # 1.8 numbers the days of the reform's year as if none had been skipped.
    def jd_to_ordinal(jd, start = GREGORIAN)
      year = jd_to_civil(jd, start).first
      [year, jd - civil_to_jd(year, 1, 1, calendar_on(jd, start)) + 1]
    end

    # Week 1 is the one that holds 4 January.
    def commercial_to_jd(year, week, day, start = GREGORIAN)
      fourth = civil_to_jd(year, 1, 4, start)
      fourth - fourth % 7 + (week - 1) * 7 + day - 1
    end

    # A week belongs to the year of its Thursday.
    def jd_to_commercial(jd, start = GREGORIAN)
      year, day = jd_to_ordinal(jd - jd % 7 + 3, calendar_on(jd, start))
      [year, (day + 6).div(7), jd % 7 + 1]
    end

    def jd_to_ajd(jd, fraction, offset = 0); jd + fraction - offset - HALF_DAYS_IN_DAY end
    def ajd_to_jd(ajd, offset = 0); (ajd + offset + HALF_DAYS_IN_DAY).divmod(1) end
    def amjd_to_ajd(amjd); amjd + MJD_EPOCH_IN_AJD end
    def ajd_to_amjd(ajd); ajd - MJD_EPOCH_IN_AJD end
    def mjd_to_jd(mjd); mjd + MJD_EPOCH_IN_CJD end
    def jd_to_mjd(jd); jd - MJD_EPOCH_IN_CJD end
    def ld_to_jd(ld); ld + LD_EPOCH_IN_CJD end
    def jd_to_ld(jd); jd - LD_EPOCH_IN_CJD end
    def jd_to_wday(jd); (jd + 1) % 7 end

    def time_to_day_fraction(hour, min, sec)
      ((hour * 60 + min) * 60 + sec).to_r * SECONDS_IN_DAY
    end

    # The last element is what remains after whole seconds, still in days.
    def day_fraction_to_time(fraction)
      seconds, rest = fraction.divmod(SECONDS_IN_DAY)
      [seconds.div(3600), seconds.div(60) % 60, seconds % 60, rest]
    end

    # Each valid_ method gives the jd, or nil. Negative numbers count from the end.

    def valid_jd?(jd, _start = ITALY)
      jd
    end

    def valid_civil?(year, month, day, start = ITALY)
      month += 13 if month < 0
      return unless month.between?(1, 12)
      jd = civil_to_jd(year, month, day, start)
      jd = from_end(year + month.div(12), month % 12 + 1, day, start) if day < 0
      found = jd && jd_to_civil(jd, start)
      jd if found && found == [year, month, day < 0 ? found.last : day]
    end

    def valid_ordinal?(year, day, start = ITALY)
      jd = day < 0 ? from_end(year + 1, 1, day, start) : ordinal_to_jd(year, day, start)
      found = jd && jd_to_ordinal(jd, start)
      jd if found && found == [year, day < 0 ? found.last : day]
    end

    def valid_commercial?(year, week, day, start = ITALY)
      day += 8 if day < 0
      jd = week < 0 ? commercial_to_jd(year + 1, week + 1, day) : commercial_to_jd(year, week, day)
      found = jd_to_commercial(jd)
      jd if gregorian?(jd, start) && found == [year, week < 0 ? found[1] : week, day]
    end

    # Gives the fraction of a day.
    def valid_time?(hour, min, sec)
      limits = [24, 60, 60]
      clock = [hour, min, sec].zip(limits).map { |value, limit| value < 0 ? value + limit : value }
      in_day = clock.zip(limits).all? { |value, limit| value >= 0 && value < limit }
      time_to_day_fraction(*clock) if in_day || clock == [24, 0, 0]
    end

    { :leap? => :gregorian_leap?, :valid_date? => :valid_civil?, :exist? => :valid_civil?,
      :exist1? => :valid_jd?, :exist2? => :valid_ordinal?, :exist3? => :valid_civil?,
      :existw? => :valid_commercial?, :os? => :julian?,
      :ns? => :gregorian? }.each { |other_name, name| alias_method other_name, name }

    private

    def calendar_on(jd, start)
      julian?(jd, start) ? JULIAN : GREGORIAN
    end

    # Counts back from the first of a month. Gives nil if that crosses the reform.
    def from_end(year, month, day, start)
      jd = civil_to_jd(year, month, day + 1, start)
      jd if jd_to_civil(jd - day, calendar_on(jd, start)) == [year, month, 1]
    end
  end
end
