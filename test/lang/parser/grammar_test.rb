require 'test/unit'

class GrammarTest < Test::Unit::TestCase
  def echo(*arguments)
    block_given? ? arguments + [yield] : arguments
  end

  def quietly(code)
    verbose, $VERBOSE = $VERBOSE, nil
    eval(code)
  ensure
    $VERBOSE = verbose
  end

  def test_spacing_tells_an_argument_from_an_operator
    assert_equal [-1], quietly('echo -1')
    assert_equal [[1]], quietly('echo [1]')
    assert_equal [1, 2], quietly('echo *[1, 2]')
    assert_equal [/a/], quietly('echo /a/')
    assert_equal [1], quietly('echo + [1]')
  end

  def test_a_local_variable_is_followed_by_an_operator
    ten = 10
    assert_equal [9, 5, 1, 40], [(ten -1), (ten /2), (ten %3), (ten <<2)]
  end

  def test_spaced_parentheses_group_only_at_the_start_of_a_statement
    assert_equal [2], quietly('echo (1).succ')
    assert_equal [1, 2], quietly('echo (1), 2')
    assert_equal [1, 2], quietly('echo (1, 2)')
    assert_equal 1, quietly('size = echo (7).size')
  end

  def test_braces_bind_to_the_nearest_call_and_do_to_the_outermost
    near = echo echo { 1 }
    far = echo echo do 1 end
    assert_equal [[[1]], [[], 1]], [near, far]
  end

  def test_do_after_a_loop_condition_is_no_block
    count = 0
    while echo.size + count < 2 do count += 1 end
    assert_equal 2, count
  end

  def test_a_colon_may_stand_for_then_and_do
    assert_equal 1, (if true: 1 else 2 end)
    assert_equal :two, (case 2 when 1: :one when 2: :two end)
    assert_equal [1], (for item in [1]: item end)
  end

  def test_precedence
    assert_equal 512, 2**3**2
    assert_equal 7, 1 | 2 << 1 & 6 | 2
    assert_equal 1..3, (nil || 1..1 + 2)
    assert_equal 3, (false ? 1 : nil ? 2 : 3)
    assert_equal true, (not 1 == 2)
  end

  def test_assignment_takes_the_nearest_target
    sum = 1 + part = 2 * 3
    assert_equal [7, 6], [sum, part]
  end

  def test_a_rescue_modifier_guards_only_the_assigned_value
    value = raise('no') rescue 5
    assert_equal 5, value
  end

  def test_keywords_may_name_methods
    object = Object.new
    def object.end; 1; end
    def object.class=(value) @class = value end
    assert_equal [1, 2], [object.end, object.class = 2]
  end

  def test_trailing_pairs_become_a_hash
    assert_equal [1, { 2 => 3, 4 => 5 }, 6], echo(1, 2 => 3, 4 => 5, *[6])
  end

  def test_embedded_documents_and_the_end_marker_are_skipped
    assert_equal 3, eval("1 +\n=begin\n(\n=end\n2\n__END__\n(")
  end

  def test_crlf_reads_as_lf
    assert_equal ["a\nb", "c\n", 3], eval("['a\r\nb', <<A, 1 + \\\r\nc\r\nA\r\n2]\r\n")
  end

  def test_a_byte_order_mark_is_skipped
    assert_equal 1, eval("\xEF\xBB\xBF1")
  end

  def test_kcode_hides_a_backslash_inside_a_character
    code, $KCODE = $KCODE, 's'
    assert_equal [0x95, 0x5C], eval("\"\x95\x5C\"").unpack('C*')
    $KCODE = 'u'
    assert_equal 4, eval("\xC3\xA9 = 4; \xC3\xA9")
  ensure
    $KCODE = code
  end

  def test_invalid_programs_are_refused_with_their_cause
    {
      'self = 1' => "Can't change the value of self",
      '$1 = 1' => "Can't set variable $1",
      'def a; B = 1; end' => 'dynamic constant assignment',
      'def a; class B; end; end' => 'class definition in method body',
      'def a(b, b) end' => 'duplicate argument name',
      'def a(@b) end' => 'formal argument cannot be an instance variable',
      'class a; end' => 'class/module name must be CONSTANT',
      'a(&b) { }' => 'both block arg and actual block given',
      'a = return' => 'void value expression',
      '{1, 2, 3}' => 'odd number list for Hash',
      '"abc' => 'unterminated string meets end of file',
      "<<A\n" => "can't find string \"A\" anywhere before EOF",
      '/a/z' => 'unknown regexp option - z',
      '/(/' => '/(/',
      '08' => 'Illegal octal digit',
      '1 == 2 == 3' => 'syntax error',
      'a(1,)' => 'syntax error',
      '[(a, b)]' => 'syntax error'
    }.each do |code, cause|
      error = assert_raise(SyntaxError, code) { eval(code, nil, 'name.rb', 7) }
      assert_match(/^name\.rb:\d+: .*#{Regexp.escape(cause)}/, error.message)
    end
  end

  def test_a_long_chain_raises_rather_than_crashes
    assert_equal 2001, eval('1' + ' + 1' * 2000)
    assert_raise(SystemStackError) { eval('1' + ' + 1' * 400_000) }
  end
end
