require 'test/unit'
require File.expand_path('../../../support/kcode', __FILE__)

class StringMethodsTest < Test::Unit::TestCase
  include WithKcode

  class Label < String; end

  def test_an_integer_index_means_a_byte
    word = 'plum'
    assert_equal [112, 109, nil], [word[0], word[-1], word[4]]
    word[0] = ?g + 256
    assert_equal 'glum!', word << 33
  end

  def test_parts_are_chosen_by_range_text_or_group
    assert_equal ['lu', '', nil, 'um', 'u'],
                 ['plum'[1..2], 'plum'[4, 1], 'plum'[5..6], 'plum'['um'], 'plum'[/l(.)/, 1]]
    word = 'plum'
    word[/l(.)/, 1] = 'atinu'
    assert_equal 'plat', word.slice!(0, 4)
    assert_equal 'in-um', word.insert(-3, '-')
  end

  def test_assignment_says_why_it_found_no_place
    assert_equal 'index 4 out of string', assert_raise(IndexError) { 'plum'[4] = 'x' }.message
    assert_equal 'regexp group 1 not matched',
                 assert_raise(IndexError) { 'plum'[/p(z)?/, 1] = 'x' }.message
  end

  def test_eating_a_long_string_from_the_front_leaves_copies_alone
    queue = (1..2000).to_a.join(',')
    tail = queue[2..-1]
    queue.slice!(0, queue.index(',') + 1) until queue.size < 10
    assert_equal '1999,2000,2001', queue << ',2001'
    assert_equal (2..2000).to_a.join(','), tail
  end

  def test_a_literal_is_fresh_each_time
    assert_equal %w[ab ab], (1..2).map { 'a' << 'b' }
  end

  def test_searching_in_both_directions
    assert_equal [3, 1, 3, 3, nil],
                 ['banana'.index('an', 2), 'banana'.rindex('an', 2), 'banana'.rindex(/ana/),
                                     'banana'.rindex(?a, -2), 'banana'.index('', 7)]
    assert_equal [%w[b an ana], %w[ban an a]], ['banana'.partition(/an/), 'banana'.rpartition('an')]
    assert 'banana'.start_with?('x', 'ba') && 'banana'.end_with?('na') && 'banana'.include?(?n)
  end

  def test_split_drops_trailing_empty_fields_unless_limited
    assert_equal ['a', '', 'b'], 'a::b::'.split(':')
    assert_equal ['a', '', 'b', '', ''], 'a::b::'.split(':', -1)
    assert_equal ['a', 'b  c '], " a\tb  c ".split(' ', 2)
    assert_equal %w[a - b c], 'a-bc'.split(/(-)?/)
  end

  def test_lines_and_paragraphs
    assert_equal ["a\n", "\n", "\n", 'b'], "a\n\n\nb".to_a
    assert_equal ["a\n\n\n", 'b'], "a\n\n\nb".lines('').to_a
  end

  def test_substitution_fills_in_references
    assert_equal 'a[b|a|c|b|\\|\\q]c', 'abc'.sub(/(b)/, '[\1|\`|\\\'|\+|\\\\|\q]')
    assert_equal '-a-b-', 'ab'.gsub('', '-')
    assert_equal [['a', '1'], ['b', nil]], 'a1b'.scan(/(\D)(\d)?/)
  end

  def test_a_substitution_restores_its_own_match_after_the_block
    assert_equal 'A1B2', 'a1b2'.gsub(/([a-z])/) { letter = $1; 'z' =~ /z/; letter.upcase }
    assert_equal 'b', $1
  end

  def test_a_block_may_not_resize_the_string_being_searched
    text = 'aaa'
    assert_equal 'string modified',
                 assert_raise(RuntimeError) { text.gsub(/a/) { text << 'a' * 500 } }.message
  end

  def test_byte_sets_have_ranges_and_negation
    assert_equal ['hxllx', '*e**o', 'hxo'],
                 ['hello'.tr('a-eo', 'x'), 'hello'.tr('^eo', '*'), 'hello'.tr_s('el', 'x')]
    assert_equal ['heo', 'helo', 3],
                 ['hello'.delete('a-z', 'l'), 'hello'.squeeze, 'a-b-c'.count('a\-z')]
  end

  def test_trimming
    assert_equal ['a', "a\n", 'a', 'a', 'a'],
                 ["a\r\n".chomp, "a\n\n".chomp, "a\r\n\n".chomp(''), "a\r\n".chop, "\t a \0".strip]
    assert_nil 'a'.strip!
  end

  def test_successors_carry_across_punctuation
    assert_equal ['b0', 'AAa', '2.0', '-10', "\1\0"],
                 ['a9', 'Zz', '1.9', '-9', "\377"].map { |text| text.succ }
    assert_equal %w[y z aa], 'y'.enum_for(:upto, 'zz').first(3)
  end

  def test_padding_and_repeating
    assert_equal ['121a1212', 'a  ', '  a', 'ababab'],
                 ['a'.center(8, '12'), 'a'.ljust(3), 'a'.rjust(3), 'ab' * 3]
    assert_raise(ArgumentError) { 'abc' * 2**62 }
  end

  def test_numbers_and_checksums
    assert_equal [255, 8, 31, 5, 1.5, 3],
                 ['ff'.hex, '10'.oct, '0x1f'.oct, '101'.to_i(2), '1.5x'.to_f, "\377\4".sum(8)]
    assert_equal 'abNANd1rDfiNc', 'secret'.crypt('ab')
  end

  def test_operators_have_other_spellings_as_symbols
    assert_equal [:-, :-@, :~], ['-(binary)', '-(unary)', '~@'].map { |name| name.to_sym }
  end

  def test_results_keep_class_and_taint
    label = Label.new('a b').taint
    [label.upcase, label[0, 1], label * 2, label.split.first, label.gsub('a', ''),
     label.strip].each do |result|
      assert_equal [Label, true], [result.class, result.tainted?]
    end
  end

  def test_the_second_byte_of_a_character_is_not_a_letter_or_a_separator
    with_kcode('sjis') do
      assert_equal "\203aB", "\203ab".upcase
      assert_equal ["\203|", 'b'], "\203||b".split('|')
      assert_equal ["\203a", 'b'], "\203ab".chars.to_a
    end
  end

  def test_kernel_functions_edit_the_last_line
    original = $_ = "one two\n"
    chomp
    gsub(/o/, '0')
    assert_equal [%w[0ne tw0], "one two\n"], [split, original]
  end
end
