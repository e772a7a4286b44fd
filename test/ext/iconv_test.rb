require 'test/unit'
require 'iconv'

class IconvTest < Test::Unit::TestCase
  SNOW = "\351\233\252" # U+96EA, which ISO-2022-JP needs a shift for.

  def test_conv_converts_in_both_directions
    assert_equal "na\303\257ve", Iconv.conv('UTF-8', 'ISO-8859-1', "na\357ve")
    assert_equal "na\357ve", Iconv.conv('ISO-8859-1', 'UTF-8', "na\303\257ve")
  end

  def test_output_may_be_much_longer_than_the_input
    assert_equal "\0\0\0x" * 5000, Iconv.conv('UTF-32BE', 'ASCII', 'x' * 5000)
  end

  def test_the_shift_state_lasts_until_nil_or_close
    converter = Iconv.new('ISO-2022-JP', 'UTF-8')
    assert_equal ["\e$B@c", '@c', "\e(B"], [SNOW, SNOW, nil].map { |text| converter.iconv(text) }
    assert_equal "\e$B@c", converter.iconv(SNOW)
    assert_equal ["\e(B", nil], [converter.close, converter.close]
  end

  def test_the_class_methods_end_the_shift_state
    assert_equal ["\e$B@c", '@c', "\e(B"], Iconv.iconv('ISO-2022-JP', 'UTF-8', SNOW, SNOW)
    assert_equal "\e$B@c\e(B", Iconv.conv('ISO-2022-JP', 'UTF-8', SNOW)
  end

  def test_open_closes_after_its_block
    converter = Iconv.open('UTF-8', 'UTF-8') { |opened| opened }
    assert_equal 'closed iconv', assert_raise(ArgumentError) { converter.iconv('a') }.message
  end

  def test_a_part_of_the_text_can_be_selected
    converter = Iconv.new('ASCII', 'ASCII')
    parts = [[2], [1, 3], [-2, 9], [1..2], [7]].map { |part| converter.iconv('winter', *part) }
    assert_equal ['nter', 'int', 'er', 'in', ''], parts
  end

  def test_a_bad_byte_reports_both_sides_of_it
    texts = ['a', "b\377c", 'd']
    error = assert_raise(Iconv::IllegalSequence) { Iconv.iconv('UTF-8', 'UTF-8', *texts) }
    assert_equal [%w[a b], ["\377c", 'd'], '"\377c"'], [error.success, error.failed, error.message]
  end

  def test_the_message_quotes_only_the_start_of_a_long_rest
    error = assert_raise(Iconv::IllegalSequence) { Iconv.conv('UTF-8', 'ASCII', "\377" + 'x' * 99) }
    assert_equal %("\\377#{'x' * 15}"...), error.message
  end

  def test_a_character_that_is_cut_short_is_another_error
    converter = Iconv.new('UTF-8', 'UTF-8')
    error = assert_raise(Iconv::InvalidCharacter) { converter.iconv('a' + SNOW.chop) }
    assert_equal '#<Iconv::InvalidCharacter: "a", "\351\233">', error.inspect
  end

  def test_an_unknown_encoding_is_named
    error = assert_raise(Iconv::InvalidEncoding) { Iconv.new('UTF-8', 'runes') }
    assert_equal 'invalid encoding ("UTF-8", "runes")', error.message
  end

  def test_ignore_skips_what_cannot_be_converted_in_text_of_any_length
    assert_equal 'ab', Iconv.conv('ASCII//IGNORE', 'UTF-8', "a#{SNOW}b\377")
    assert_equal 18_000, Iconv.conv('ASCII//IGNORE', 'UTF-8', "a#{SNOW}b" * 9000).size
  end

  def test_the_charset_map_adds_names
    Iconv.charset_map['western'] = 'ISO-8859-1'
    assert_equal "\303\257", Iconv.conv('UTF-8', 'Western', "\357")
  end

  def test_taint_is_passed_on
    assert Iconv.conv('UTF-8', 'ASCII', 'a'.taint).tainted?
  end
end
