require 'test/unit'
require 'timeout'
require File.expand_path('../../../support/kcode', __FILE__)

class RegexpDialectTest < Test::Unit::TestCase
  include WithKcode

  E_ACUTE = "\303\251"

  def test_later_escapes_and_class_operators_are_plain_text
    assert_equal 'hRKuk', 'hRKuk'[/\h\R\K\u\k/]
    assert_equal '&', '&'[/[a&&b]/]
  end

  def test_a_plus_after_an_interval_repeats_it
    assert_equal 'aaaa', 'aaaaa'[/a{2}+/]
    assert_nil 'a'[/a{2}?/]
  end

  def test_anchors_may_be_repeated
    assert_equal ['aa', 'a', '', 'a'],
                 ['aa'[/(?:a|$)+/], 'a'[/(?:^)?a/], 'ab'[/a$?/], 'a'[/(?=a){2}a/]]
  end

  def test_the_origin_of_a_backward_search_is_its_starting_point
    assert_equal [2, 69_999], ['abcabc'.rindex(/c\Gab/, 3), ('a' * 80_000).rindex(/a\Ga/, 70_000)]
  end

  def test_invalid_patterns_are_explained
    {
      '(a' => 'unmatched (', 'a)' => 'unmatched )', 'a**' => 'nested *?+ in regexp',
      '(?<=a)' => 'undefined (?...) sequence', '[a' => 'premature end of regular expression',
      'a{2,1}' => "can't do {n,m} with n > m", 'a{40000}' => 'too big quantifier in {,}',
      '[b-a]' => 'invalid regular expression', '\xz' => 'Invalid escape character syntax'
    }.each do |source, problem|
      assert_equal "#{problem}: /#{source}/",
                   assert_raise(RegexpError) { Regexp.new(source) }.message
    end
  end

  def test_nesting_is_limited
    assert_equal 257, Regexp.new('(' * 256 + 'a' + ')' * 256).match('a').size
    ['(' * 257 + ')' * 257, 'a' + '{1}' * 1000].each do |source|
      assert_match(/\Aregular expression nested more than 256 deep/,
                   assert_raise(RegexpError) { Regexp.new(source) }.message)
    end
  end

  def test_a_number_is_a_reference_or_else_octal
    assert_equal ['aA', "a\b", nil], ['aA'[/(a)\1/i], "a\b"[/(a)\10/], 'aa'[/(a)\2/]]
  end

  def test_options_apply_to_their_own_part
    assert_equal ['aBc', nil, "a\nb"],
                 ['aBc'[/a(?i:b)c/], 'aBC'[/a((?i)b)c/], "a\nb"[/(?xm) a . b # text/]]
  end

  def test_a_code_makes_characters_of_bytes
    assert_equal ["\303", E_ACUTE, E_ACUTE, nil],
                 [E_ACUTE[/./n], E_ACUTE[/[^a]/u], E_ACUTE[/\b\w\b/u], "\203a"[/a/s]]
  end

  def test_multibyte_ranges_hold_exactly_their_characters
    range = Regexp.new("\\A[#{[0x7fe].pack('U')}-#{[0x1041].pack('U')}]\\z", 0, 'u')
    assert_equal (0x7fe..0x1041).to_a, (0x700..0x1100).select { |point| range =~ [point].pack('U') }
  end

  def test_broken_characters_are_harmless
    assert_equal [nil, "\303a", "\251"], ["\343\201"[/./u], "\303a"[/./u], "\251"[/./u]]
  end

  def test_a_regexp_without_a_code_follows_kcode
    any = /./
    assert_equal [1, 2, 1], %w[none utf8 none].map { |code| with_kcode(code) { E_ACUTE[any].size } }
  end

  def test_runaway_backtracking_can_be_interrupted
    assert_raise(Timeout::Error) do
      Timeout.timeout(0.05, Timeout::Error) { ('a' * 60 + '!') =~ /\A(a|aa)+\1\z/ }
    end
  end
end
