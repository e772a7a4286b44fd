require 'test/unit'

class SprintfTest < Test::Unit::TestCase
  def assert_formats(value, expectations)
    expectations.each { |format, expected| assert_equal expected, sprintf(format, value), format }
  end

  def test_integers_take_signs_prefixes_and_padding
    assert_formats 42, '%5d' => '   42', '%-5d|' => '42   |', '%+05d' => '+0042', '% d' => ' 42',
                       '%6.4d' => '  0042', '%#X' => '0X2A', '%#o' => '052',
                       '%#010b' => '0b00101010'
    assert_formats 2**64, '%d' => '18446744073709551616', '%x' => '10000000000000000'
  end

  def test_negative_numbers_are_in_twos_complement_unless_signed
    assert_formats(-5, '%x' => '..fb', '%#o' => '0..73', '%08b' => '11111011', '%.4X' => 'FFFB',
                       '%+x' => '-5', '%u' => '..18446744073709551611',
                       '%.1u' => '18446744073709551611')
  end

  def test_floats_follow_c
    assert_formats(-1234.5, '%.2f' => '-1234.50', '%010.1f' => '-0001234.5', '%.1E' => '-1.2E+03',
                            '%g' => '-1234.5', '%#.0f' => '-1234.')
  end

  def test_a_precision_beyond_the_exact_digits_adds_zeros
    assert_formats 0.5, '%.2000f' => '0.5' + '0' * 1999, '%.2000e' => '5.' + '0' * 2000 + 'e-01',
                        '%.2000g' => '0.5'
  end

  def test_strings_are_cut_and_padded
    assert_formats "a\0bc", '%.3s' => "a\0b", '%6s' => "  a\0bc", '%.2p' => '"a'
    assert_formats 321, '%2c' => ' A'
  end

  def test_arguments_can_be_numbered_and_give_widths
    assert_equal 'b a', '%2$s %1$s' % %w[a b]
    assert_equal '1.0  |', '%*.*f|' % [-5, 1, 1]
    assert_raise(ArgumentError) { '%1$s %s' % %w[a b] }
  end

  def test_a_percent_sign_may_end_a_line
    assert_equal "5%\n%", "%d%\n%" % 5
  end

  def test_a_bad_format_says_what_is_wrong
    { '%y' => 'malformed format string - %y', '%d%d' => 'too few arguments',
      '%99999999999d' => 'width too big', '%5-d' => 'flag after width' }.each do |format, message|
      assert_equal message, assert_raise(ArgumentError) { format % 1 }.message
    end
  end

  def test_taint_spreads_from_the_format_and_from_strings
    assert_equal [true, true, false],
                 ['%d'.taint % 1, '%s' % 'a'.taint, '%s' % 'a'].map { |text| text.tainted? }
  end

  def test_an_argument_may_change_the_format_while_it_is_used
    format = '%s, then ' + '.' * 200
    meddler = Object.new
    (class << meddler; self; end).send(:define_method, :to_s) { format.replace('') && 'first' }
    assert_equal 'first, then ' + '.' * 200, format % meddler
  end
end
