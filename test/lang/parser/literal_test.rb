require 'test/unit'

class LiteralSyntaxTest < Test::Unit::TestCase
  def test_integers_in_every_base
    assert_equal [255, 5, 15, 15, 19, 1000], [0xFf, 0b1_01, 0o17, 017, 0d19, 1_000]
    assert_equal(-(2**62), -4611686018427387904)
    assert_kind_of Fixnum, -4611686018427387904
    assert_equal 2**64, 0x1_0000_0000_0000_0000
  end

  def test_floats_need_a_digit_after_the_point
    assert_equal [1500.0, 0.025, 10.0], [1.5e3, 2_5E-3, 1e1]
    assert_equal 2, 1.succ
  end

  def test_a_minus_binds_to_its_number_except_before_a_power
    assert_equal [3, -9, 9], [-3.abs, -3**2, (-3)**2]
  end

  def test_a_question_mark_gives_the_code_of_a_character
    assert_equal [97, 10, 32, 1, 225, 129, 127], [?a, ?\n, ?\s, ?\C-a, ?\M-a, ?\M-\C-a, ?\c?]
  end

  def test_escapes_in_double_quotes
    assert_equal [7, 27, 65, 65, 0, 113, 35], "\a\e\101\x41\0\q\#".unpack('C*')
    assert_equal 'ab', "a\
b"
  end

  def test_single_quotes_escape_only_themselves
    assert_equal [39, 92, 92, 110], '\'\\\n'.unpack('C*')
  end

  def test_percent_literals_nest_their_brackets
    assert_equal ['a(b)c', 'a]', '2', 'x'], [%q(a(b)c), %q[a\]], %Q<#{1 + 1}>, %|x|]
    assert_equal :'a b', %s{a b}
  end

  def test_word_lists
    assert_equal ['a', 'b c', '#{1}'], %w[ a  b\ c
                                           #{1} ]
    assert_equal ['a1b', "\t"], %W(a#{1}b \t)
  end

  def test_variables_interpolate_without_braces
    @name = $literal_test_name = 'x'
    assert_equal 'x-x.', "#@name-#$literal_test_name."
  end

  def test_interpolation_holds_any_code
    assert_equal 'a}2', "a#{'}'}#{}#{one = 1; "#{one + 1}"}"
  end

  def test_adjacent_strings_join
    assert_equal 'ab1c', 'a' "b#{1}" \
                         'c'
  end

  def test_a_string_literal_is_new_each_time
    assert_equal %w[ab ab], Array.new(2) { 'a' << 'b' }
  end

  def test_several_here_documents_share_a_line
    assert_equal ["one 1\n", 'between', "    two \#{2}\\n\n"], [<<FIRST, 'between', <<-'SECOND']
one #{1}
FIRST
    two #{2}\n
    SECOND
  end

  def test_a_here_document_inside_another
    assert_equal "a b\n c\n", <<OUTER
a #{<<INNER} c
b
INNER
OUTER
  end

  def test_lines_are_counted_past_a_here_document
    assert_equal 4, eval("x = <<A\ntext\nA\n__LINE__", nil, 'file', 1)
  end

  def test_symbols_for_every_kind_of_name
    names = [:a?, :a=, :[]=, :<=>, :+@, :@a, :@@a, :$1, :if, :"a#{1}"].map { |name| name.to_s }
    assert_equal %w[a? a= []= <=> +@ @a @@a $1 if a1], names
    assert_equal({ :a => 1 }, {:a=>1})
  end

  def test_regexps_keep_their_escapes_and_options
    assert_equal 'a\/\d', /a\/\d/.source
    assert_equal 7, /a/imx.options
    assert_equal 'utf8', /a/u.kcode
  end

  def test_the_o_option_interpolates_once
    assert_equal %w[1 1], [1, 2].map { |number| /#{number}/o.source }
  end

  def test_a_hash_may_list_keys_and_values_with_commas
    assert_equal({ 1 => 2, 3 => 4 }, {1, 2, 3, 4})
  end
end
