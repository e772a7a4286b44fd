require 'test/unit'
require 'date'

class DateTest < Test::Unit::TestCase
  MOMENT = DateTime.new(2008, 2, 3, 16, 5, 6, '-03:30')

  def test_one_day_has_several_names
    date = Date.new(2008, 12, 29)
    assert_equal [2454830, 364, 1, 2009, 1, 1],
                 [date.jd, date.yday, date.wday, date.cwyear, date.cweek, date.cwday]
    assert_equal [date] * 4, [Date.jd(2454830), Date.ordinal(2008, -3), Date.commercial(2009, 1, 1),
                              Date.new(2008, -1, -3)]
  end

  def test_the_calendar_agrees_with_time
    (-40_000..40_000).step(397) do |days|
      assert_equal Time.at(days * 86_400).utc.strftime('%F %j %a %G %V %U %W'),
                   (Date.new(1970) + days).strftime('%F %j %a %G %V %U %W')
    end
  end

  def test_the_reform_skips_days
    assert_equal '1582-10-15', Date.new(1582, 10, 4).succ.to_s
    assert_equal '1752-09-14', Date.new(1752, 9, 2, Date::ENGLAND).succ.to_s
    assert_raise(ArgumentError) { Date.new(1582, 10, 10) }
    assert_equal [true, false], [Date.new(1500).leap?, Date.new(1900).leap?]
  end

  def test_adding_months_stays_in_the_month
    assert_equal %w[2008-02-29 2007-11-30],
                 [Date.new(2008, 1, 31) >> 1, Date.new(2008, 1, 31) << 2].map { |d| d.to_s }
  end

  def test_dates_make_ranges_and_differences
    first, last = Date.new(2008, 2, 27), Date.new(2008, 3, 1)
    assert_equal [27, 28, 29, 1], (first..last).map { |date| date.day }
    assert_equal Rational(3), last - first
  end

  def test_an_offset_changes_the_clock_but_not_the_moment
    assert_equal '2008-02-04T04:35:06+09:00', MOMENT.new_offset(Rational(9, 24)).to_s
    assert_equal MOMENT, MOMENT.new_offset
  end

  def test_strftime_takes_flags_and_widths
    assert_equal 'Sun FEB  3 3 0003 04 pm -0330 -03:30 1202067306 %q',
                 MOMENT.strftime('%a %^b %e %-d %4d %I %P %z %:z %s %q')
  end

  def test_strptime_reads_what_strftime_writes
    ['%+', '%Y%m%d%H%M%S%z', '%G-W%V-%u %r %Z', '%y %j %T %:z', '%Y %U %a %T %z',
     '%s'].each do |format|
      assert_equal MOMENT, DateTime.strptime(MOMENT.strftime(format), format), format
    end
    assert_raise(ArgumentError) { Date.strptime('2008-02') }
  end

  def test_parse_knows_the_usual_forms
    ['2008-02-03', '3rd February 2008', 'Sun, Feb 3, 2008', '2/3/08', '2008/2/3', '3-Feb-2008',
     '20080203', '2008-034', '2008-W05-7', 'H20.02.03'].each do |text|
      assert_equal '2008-02-03', Date.parse(text, true).to_s, text
    end
    assert_equal MOMENT, DateTime.parse('Feb 3 2008 4:05:06 pm -0330')
    assert_raise(ArgumentError) { Date.parse('no date here') }
  end

  def test_parse_finds_a_date_in_very_long_text
    ['1' * 100_000, '1 ' * 10_000, '-' * 100_000, 'a ' * 10_000].each do |filler|
      assert_equal '2008-02-03', Date.parse("2008-02-03 4:05 UTC #{filler}").to_s
    end
  end

  def test_parse_reads_each_way_of_writing_a_time
    ['4:05:06 pm', '16h5m6s', '4:05:06 p.m.', '160506', 'T160506', 'at 16:05:06'].each do |text|
      assert_equal [3, 16, 5, 6],
                   Date._parse("20080203 #{text}").values_at(:mday, :hour, :min, :sec)
    end
    assert_equal Rational(1, 4), Date._parse('20080203160506.25')[:sec_fraction]
    assert_equal 0, Date._parse('12 am')[:hour]
  end

  def test_parse_keeps_a_zone_as_it_was_written
    { 'Z' => 0, '-0330' => -12_600, '+09:30' => 34_200, '+9.5' => 34_200, 'GMT+9' => 32_400,
      'MET DST' => 7200, 'Eastern Daylight Time' => -14_400, 'Mars' => nil }.each do |zone, seconds|
      parts = Date._parse("Feb 3 4:05 #{zone} 2008")
      assert_equal [zone, seconds, 2008], parts.values_at(:zone, :offset, :year)
    end
  end

  def test_parse_completes_only_a_year_without_its_century
    years = ["Feb 3 '08", '3 Feb 69', '0044-03-15', '-44-03-15', '15 Mar 44 BC'].map do |text|
      Date._parse(text, true)[:year]
    end
    assert_equal [2008, 1969, 44, -44, -43], years
  end

  def test_strptime_ignores_text_after_the_format
    assert_equal Date.new(2008, 2, 3), Date.strptime('2008-02-03 and more')
  end

  def test_a_dump_from_ruby_187_loads
    dump = "\004\bu:\tDate=\004\b[\bo:\rRational\a:\017@numerator" +
           "i\003\317\323J:\021@denominatori\ai\000i\003\031\025#"
    assert_equal Date.new(2001, 2, 3), Marshal.load(dump)
    assert_equal MOMENT.to_s, Marshal.load(Marshal.dump(MOMENT)).to_s
  end
end
