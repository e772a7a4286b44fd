# Date and DateTime.
#
# A Date is three instance variables, which Marshal and some extensions rely on:
#   @ajd  the astronomical Julian day: a Rational count of days since noon UTC, 1 January 4713 BC
#   @of   the zone's offset, as a fraction of a day
#   @sg   the first day of the Gregorian calendar, which follows the Julian
require 'rational'
require 'date/calendar'
require 'date/format'
require 'date/completion'

class Date
  include Comparable

  class << self
    alias new! new

    def civil(year = -4712, month = 1, day = 1, start = ITALY)
      on_day(valid_civil?(year, month, day, start), start)
    end
    alias new civil

    def ordinal(year = -4712, day = 1, start = ITALY)
      on_day(valid_ordinal?(year, day, start), start)
    end

    def commercial(year = 1582, week = 41, day = 5, start = ITALY)
      on_day(valid_commercial?(year, week, day, start), start)
    end

    def jd(day = 0, start = ITALY)
      on_day(day, start)
    end

    def today(start = ITALY)
      now = Time.now
      on_day(civil_to_jd(now.year, now.month, now.day), start)
    end

    def parse(text = '-4712-01-01', complete_year = false, start = ITALY)
      from_parts(_parse(text, complete_year), start)
    end

    def strptime(text = '-4712-01-01', format = '%F', start = ITALY)
      from_parts(_strptime(text, format), start)
    end

    def _load(dump)
      new!(*Marshal.load(dump))
    end

    { :new0 => :new!, :new1 => :jd, :new2 => :ordinal, :new3 => :civil,
      :neww => :commercial }.each { |old_name, name| alias_method old_name, name }

    private

    def on_day(day, start, fraction = 0, offset = 0)
      raise ArgumentError, 'invalid date' unless day && fraction
      new!(jd_to_ajd(day, fraction, offset), offset, start)
    end

    def from_parts(parts, start)
      on_day(Completion.new(parts, start).day, start)
    end
  end

  def initialize(ajd = 0, offset = 0, start = ITALY)
    @ajd, @of, @sg = ajd, offset, start
  end

  attr_reader :ajd

  def start; @sg end
  def amjd; Date.ajd_to_amjd(@ajd) end
  def jd; local_day[0] end
  def day_fraction; local_day[1] end
  def mjd; Date.jd_to_mjd(jd) end
  def ld; Date.jd_to_ld(jd) end

  def year; civil[0] end
  def month; civil[1] end
  def day; civil[2] end
  def yday; ordinal[1] end
  def wday; Date.jd_to_wday(jd) end
  def cwyear; commercial[0] end
  def cweek; commercial[1] end
  def cwday; commercial[2] end
  alias mon month
  alias mday day

  def julian?; Date.julian?(jd, @sg) end
  def gregorian?; !julian? end
  def leap?; julian? ? Date.julian_leap?(year) : Date.gregorian_leap?(year) end

  def new_start(start = ITALY); self.class.new!(@ajd, @of, start) end
  def italy; new_start(ITALY) end
  def england; new_start(ENGLAND) end
  def julian; new_start(JULIAN) end
  def gregorian; new_start(GREGORIAN) end

  alias sg start
  alias newsg new_start
  alias os? julian?
  alias ns? gregorian?

  def +(days)
    raise TypeError, 'expected numeric' unless days.is_a?(Numeric)
    self.class.new!(@ajd + days, @of, @sg)
  end

  def -(other)
    return @ajd - other.ajd if other.is_a?(Date)
    raise TypeError, 'expected numeric or date' unless other.is_a?(Numeric)
    self + -other
  end

  # The same day of a later month, or the nearest day before it that exists.
  def >>(months)
    years, index = (month - 1 + months).divmod(12)
    day.downto(1) do |candidate|
      target = Date.valid_civil?(year + years, index + 1, candidate, @sg)
      return self + (target - jd) if target
    end
    raise ArgumentError, 'invalid date'
  end

  def <<(months)
    self >> -months
  end

  def succ
    self + 1
  end
  alias next succ

  def step(limit, stride = 1)
    return enum_for(:step, limit, stride) unless block_given?
    date = self
    until stride < 0 ? date < limit : date > limit
      yield date
      date += stride
    end
    self
  end

  def upto(last, &block); step(last, 1, &block) end
  def downto(last, &block); step(last, -1, &block) end

  def <=>(other)
    other = other.ajd if other.is_a?(Date)
    @ajd <=> other if other.is_a?(Numeric)
  end

  def ===(other)
    other = other.jd if other.is_a?(Date)
    other.is_a?(Numeric) && jd == other
  end

  def eql?(other); other.is_a?(Date) && self == other end
  def hash; @ajd.hash end

  def to_s; strftime('%F') end
  def inspect; "#<#{self.class}: #{@ajd},#{@of},#{@sg}>" end

  def _dump(_limit)
    Marshal.dump([@ajd, @of, @sg])
  end

  private

  def remember(name)
    return instance_variable_get(name) if instance_variable_defined?(name)
    frozen? ? yield : instance_variable_set(name, yield)
  end

  def local_day; remember(:@local_day) { Date.ajd_to_jd(@ajd, @of) } end
  def civil; remember(:@civil) { Date.jd_to_civil(jd, @sg) } end
  def time; remember(:@time) { Date.day_fraction_to_time(day_fraction) } end
  def ordinal; Date.jd_to_ordinal(jd, @sg) end
  def commercial; Date.jd_to_commercial(jd, @sg) end

  # DateTime makes these public.
  def hour; time[0] end
  def min; time[1] end
  def sec; time[2] end
  def sec_fraction; time[3] end
  def offset; @of end
  def zone; strftime('%:z') end

  def new_offset(offset = 0)
    self.class.new!(@ajd, Format::Zone.in_days(offset), @sg)
  end

  alias of offset
  alias newof new_offset
end

class DateTime < Date
  class << self
    def civil(year = -4712, month = 1, day = 1, hour = 0, min = 0, sec = 0, offset = 0,
              start = Date::ITALY)
      at_time(valid_civil?(year, month, day, start), [hour, min, sec], offset, start)
    end
    alias new civil

    def ordinal(year = -4712, day = 1, hour = 0, min = 0, sec = 0, offset = 0, start = Date::ITALY)
      at_time(valid_ordinal?(year, day, start), [hour, min, sec], offset, start)
    end

    def commercial(year = 1582, week = 41, day = 5, hour = 0, min = 0, sec = 0, offset = 0,
                   start = Date::ITALY)
      at_time(valid_commercial?(year, week, day, start), [hour, min, sec], offset, start)
    end

    def jd(day = 0, hour = 0, min = 0, sec = 0, offset = 0, start = Date::ITALY)
      at_time(day, [hour, min, sec], offset, start)
    end

    def now(start = Date::ITALY)
      Time.now.__send__(:to_datetime).new_start(start)
    end

    def parse(text = '-4712-01-01T00:00:00+00:00', complete_year = false, start = Date::ITALY)
      from_parts(_parse(text, complete_year), start)
    end

    def strptime(text = '-4712-01-01T00:00:00+00:00', format = '%FT%T%z', start = Date::ITALY)
      from_parts(_strptime(text, format), start)
    end

    def _strptime(text, format = '%FT%T%z')
      super(text, format)
    end

    undef_method :today

    private

    def at_time(day, clock, offset, start)
      on_day(day, start, valid_time?(*clock), Date::Format::Zone.in_days(offset))
    end

    def from_parts(parts, start)
      completion = Date::Completion.new(parts, start)
      day = completion.day || completion.implied_day
      on_day(day, start, completion.day_fraction, completion.offset)
    end
  end

  public :hour, :min, :sec, :sec_fraction, :offset, :of, :zone, :new_offset, :newof

  def strftime(format = '%FT%T%:z')
    super(format)
  end

  def to_s; strftime('%FT%T%:z') end
end

class Time
  private

  def to_date
    Date.jd(Date.civil_to_jd(year, month, day))
  end

  def to_datetime
    since_epoch = (to_i + Rational(usec, 1_000_000)) * Date::SECONDS_IN_DAY
    DateTime.new!(Date::UNIX_EPOCH_IN_AJD + since_epoch, utc_offset * Date::SECONDS_IN_DAY)
  end
end
