require 'date/calendar'

class Date
  # Makes a day and a time out of the parts that _parse or _strptime found. Parts larger than any
  # given are today's, and smaller ones take their lowest value.
  class Completion # :nodoc:
    # The ways to name a day, with their parts from largest to smallest.
    SCHEMES = [
      [:ordinal, [:year, :yday]],
      [:civil, [:year, :mon, :mday]],
      [:commercial, [:cwyear, :cweek, :cwday]],
      [:weekday, [:wday]],
      [:sunday_week, [:year, :wnum0, :wday]],
      [:monday_week, [:year, :wnum1, :wday]],
      [:commercial, [:cwyear, :cweek, :wday]],
      [:sunday_week, [:year, :wnum0, :cwday]],
      [:monday_week, [:year, :wnum1, :cwday]],
    ]

    DIRECTIVES = { :year => '%Y', :mon => '%m', :cwyear => '%G', :cweek => '%V',
                   :wnum0 => '%U', :wnum1 => '%W' }

    def initialize(parts, start)
      raise ArgumentError, 'invalid date' unless parts
      @parts, @start = parts, start
    end

    # The jd, or nil if the parts name no day.
    def day
      return epoch_days.floor + UNIX_EPOCH_IN_CJD if @parts[:seconds]
      counts = SCHEMES.map { |_, keys| given(keys).size }
      return if counts.max == 0
      scheme, keys = SCHEMES[counts.index(counts.max)]
      __send__(scheme, *values(keys)) || raise(ArgumentError, 'invalid date')
    end

    # A time alone is today's.
    def implied_day
      Date.today.jd if given([:hour, :min, :sec]).any?
    end

    def day_fraction
      hour, min, sec = [:hour, :min, :sec].map { |key| @parts[key] || 0 }
      whole = @parts[:seconds] ? epoch_days % 1 : Date.valid_time?(hour, min, [sec, 59].min)
      whole && whole + SECONDS_IN_DAY * (@parts[:sec_fraction] || 0)
    end

    def offset
      SECONDS_IN_DAY * (@parts[:offset] || 0)
    end

    private

    def given(keys)
      keys.select { |key| @parts[key] }
    end

    def values(keys)
      leading = keys.take_while { |key| !@parts[key] }
      current = leading.map { |key| Date.today.strftime(DIRECTIVES[key]).to_i }
      current + @parts.values_at(*(keys - leading))
    end

    def epoch_days
      SECONDS_IN_DAY * @parts[:seconds]
    end

    def ordinal(year, day)
      Date.valid_ordinal?(year, day || 1, @start)
    end

    def civil(year, month, day)
      Date.valid_civil?(year, month || 1, day || 1, @start)
    end

    def commercial(year, week, day)
      Date.valid_commercial?(year, week || 1, day == 0 ? 7 : day || 1, @start)
    end

    def weekday(day)
      Date.today.jd - Date.today.wday + day
    end

    def sunday_week(year, week, day)
      numbered_week(year, week, day, 0)
    end

    def monday_week(year, week, day)
      numbered_week(year, week, day, 1)
    end

    # Week 1 begins on the year's first `first_weekday`.
    def numbered_week(year, week, day, first_weekday)
      new_year = Date.civil_to_jd(year, 1, 1)
      week_one = new_year + (first_weekday - Date.jd_to_wday(new_year)) % 7
      jd = week_one + ((week || 0) - 1) * 7 + ((day || 0) - first_weekday) % 7
      jd if Date.jd_to_civil(jd).first == year
    end
  end
end
