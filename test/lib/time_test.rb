require 'test/unit'
require 'time'

class TimeFormatsTest < Test::Unit::TestCase
  MOMENT = Time.utc(2008, 2, 3, 16, 5, 6)

  def setup
    @zone, ENV['TZ'] = ENV['TZ'], 'JST-9'
  end

  def teardown
    ENV['TZ'] = @zone
  end

  def test_writes_the_standard_formats
    assert_equal 'Mon, 04 Feb 2008 01:05:06 +0900', MOMENT.getlocal.rfc2822
    assert_equal 'Sun, 03 Feb 2008 16:05:06 GMT', MOMENT.getlocal.httpdate
    assert_equal '2008-02-03T16:05:06.250Z', (MOMENT + 0.25).xmlschema(3)
  end

  def test_reads_the_standard_formats
    assert_equal MOMENT, Time.rfc2822('3 Feb 08 11:05:06 EST')
    assert_equal MOMENT, Time.httpdate('Sunday, 03-Feb-08 16:05:06 GMT')
    assert_equal MOMENT, Time.httpdate('Sun Feb  3 16:05:06 2008')
    assert_equal MOMENT + 0.5, Time.xmlschema('2008-02-03T17:05:06.5+01:00')
    [:rfc2822, :httpdate, :xmlschema].each do |name|
      assert_raise(ArgumentError) { Time.send(name, '2008') }
    end
  end

  def test_parse_takes_larger_fields_from_now
    assert_equal Time.local(2008, 2, 3, 10, 30), Time.parse('10:30', MOMENT)
    assert_equal Time.local(2008, 7, 1), Time.parse('July', MOMENT)
  end

  def test_parse_gives_utc_only_when_asked
    assert_equal [true, false],
                 ['UTC', '+0000'].map { |zone| Time.parse("2008-02-03 16:05 #{zone}").utc? }
    assert_equal MOMENT, Time.parse('Mon Feb 4 01:05:06 JST 2008')
  end

  def test_parsedate_lists_the_fields
    assert_equal [1999, 8, 28, 21, 45, 9, 'JST', 6],
                 ParseDate.parsedate('Sat Aug 28 21:45:09 JST 99', true)
  end
end
