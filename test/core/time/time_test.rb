require 'test/unit'

class TimeTest < Test::Unit::TestCase
  # A rule in place of a name, so that no zone files are needed.
  def setup
    @zone, ENV['TZ'] = ENV['TZ'], 'EST5EDT,M3.2.0,M11.1.0'
  end

  def teardown
    ENV['TZ'] = @zone
  end

  def test_fields_depend_on_the_zone
    time = Time.at(1_214_913_600)
    assert_equal [0, 0, 8, 1, 7, 2008, 2, 183, true, 'EDT'], time.to_a
    assert_equal [-14_400, 12, 'UTC'], [time.utc_offset, time.getutc.hour, time.getutc.zone]
  end

  def test_fields_may_be_strings_and_years_short
    assert_equal Time.utc(2008, 2, 9, 8), Time.utc(8, 'Feb', '09', '08')
    assert_equal 1999, Time.utc(99).year
    assert_raise(ArgumentError) { Time.utc(2008, 13) }
  end

  def test_a_repeated_hour_is_the_first_and_a_skipped_one_moves_on
    assert_equal '01:30 EDT', Time.local(2007, 11, 4, 1, 30).strftime('%R %Z')
    assert_equal '03:30 EDT', Time.local(2007, 3, 11, 2, 30).strftime('%R %Z')
    assert_equal '03:30 EDT', Time.local(2007, 3, 11, 3, 30).strftime('%R %Z')
    assert_equal 'EST', Time.local(0, 30, 1, 4, 11, 2007, nil, nil, false, nil).zone
  end

  def test_arithmetic_keeps_microseconds_and_the_zone
    time = Time.utc(2000) - 0.25
    assert_equal [59, 750_000, true], [time.sec, time.usec, time.utc?]
    assert_equal 0.25, Time.utc(2000) - time
    assert_raise(TypeError) { time + time }
    assert_raise(RangeError) { time + 1e30 }
  end

  def test_equal_times_are_one_hash_key
    assert_equal :found, { Time.at(5, 1) => :found }[Time.at(5, 1).utc]
    assert_equal [-1, nil], [Time.at(5) <=> Time.at(5, 1), Time.at(5) <=> 5]
  end

  def test_text_forms
    assert_equal 'Wed Dec 31 19:00:00 -0500 1969', Time.at(0).to_s
    assert_equal 'Thu Jan 01 00:00:00 UTC 1970', Time.at(0).utc.inspect
    assert_equal 'Thu Jan  1 00:00:00 1970', Time.at(0).utc.asctime
    assert_equal "1970\0" + '01' * 500, Time.at(0).utc.strftime("%Y\0" + '%d' * 500)
  end

  def test_marshal_uses_the_bytes_of_ruby_187
    dump = "\004\bu:\tTime\rC\000\031\300\006\000P\020"
    time = Time.utc(2000, 1, 2, 3, 4, 5, 6)
    assert_equal dump, Marshal.dump(time)
    assert_equal [time, true], [Marshal.load(dump), Marshal.load(dump).utc?]
    assert_raise(ArgumentError) { Marshal.dump(Time.utc(1899)) }
  end

  def test_marshal_keeps_instance_variables
    time = Time.now
    time.instance_variable_set(:@note, 'kept')
    assert_equal 'kept', Marshal.load(Marshal.dump(time)).instance_variable_get(:@note)
  end
end
