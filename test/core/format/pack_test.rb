require 'test/unit'

class PackTest < Test::Unit::TestCase
  def assert_round_trip(bytes, items, template)
    assert_equal bytes, items.pack(template)
    assert_equal items, bytes.unpack(template)
  end

  def test_integers_have_a_size_a_sign_and_a_byte_order
    assert_round_trip "\xff\x01\x02\x02\x01\x00\x00\x00\x03", [-1, 258, 258, 3], 'cnvN'
    assert_round_trip "\xff" * 16, [-1, 2**64 - 1], 'qQ'
    assert_equal [4, 8], %w[l l_].map { |template| [0].pack(template).size }
    assert_equal "\x01", [257].pack('C')
    assert_raise(RangeError) { [2**64].pack('Q') }
  end

  def test_floats_are_ieee
    assert_round_trip "\x3f\xc0\0\0\0\0\0\0\0\0\x04\xc0", [1.5, -2.5], 'gE'
  end

  def test_strings_are_padded_and_trimmed
    assert_round_trip "ab  cd\0ef\0\0", %w[ab cd ef], 'A4Z*Z4'
    assert_equal ["a\0 "], "a\0 ".unpack('a*')
  end

  def test_bits_and_nibbles_run_either_way
    assert_round_trip "\xa0\x05\x1f\xf1", %w[101 101 1f 1f], 'B3b3H2h2'
  end

  def test_text_encodings_wrap_their_lines
    assert_round_trip "YWJj\nZA==\n", ['abcd'], 'm3'
    assert_round_trip "#86)C\n!9```\n", ['abcd'], 'u3'
    assert_round_trip "a=3D =\n\n=FF=\n", ["a= \n\xff"], 'M'
  end

  def test_variable_length_integers
    assert_round_trip "a\xc3\xa9\xe2\x82\xac\xfd\xbf\xbf\xbf\xbf\xbf",
                      [97, 233, 8364, 2**31 - 1], 'U*'
    assert_round_trip "\0\x81\0\x82" + "\x80" * 8 + "\0", [0, 128, 2**64], 'w*'
  end

  def test_broken_utf8_is_refused
    ["\x80", "\xe2\x82", "\xc0\x80", "\xe2ab"].each do |bytes|
      assert_raise(ArgumentError) { bytes.unpack('U') }
    end
  end

  def test_the_position_moves_only_within_the_string
    assert_equal "\x01\x02\0\0\x03", [1, 2, 3].pack('C x X C @4 C # a comment')
    assert_equal [99, 97], 'abc'.unpack('x2C@0C')
    %w[x4 X @4].each { |template| assert_raise(ArgumentError) { 'abc'.unpack(template) } }
  end

  def test_missing_numbers_are_nil_but_missing_items_raise
    assert_equal [24930, nil, nil], 'abc'.unpack('n3')
    assert_raise(ArgumentError) { [1].pack('C2') }
  end

  def test_only_pointers_that_pack_made_are_followed
    assert_equal ['hello', nil, 'wor'], ['hello', nil, 'world'].pack('ppP').unpack('ppP3')
    assert_raise(ArgumentError) { '12345678'.unpack('p') }
  end

  def test_an_item_may_empty_the_array
    items = [Object.new, 2, 3]
    (class << items.first; self; end).send(:define_method, :to_int) { items.clear.size }
    assert_raise(ArgumentError) { items.pack('C*') }
  end

  def test_impossible_counts_raise
    assert_raise(NoMemoryError, ArgumentError) { [].pack("x#{2**61}") }
    assert_raise(RangeError) { [].pack("x#{2**70}") }
    assert_raise(NoMemoryError, ArgumentError, IndexError) { ''.unpack("C#{2**61}") }
  end
end
