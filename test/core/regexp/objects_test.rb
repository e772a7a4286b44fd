require 'test/unit'

class RegexpObjectsTest < Test::Unit::TestCase
  def test_a_regexp_prints_as_a_literal_or_as_a_group
    assert_equal '/a\/\001/miu',
                 Regexp.new("a/\1", Regexp::MULTILINE | Regexp::IGNORECASE, 'u').inspect
    assert_equal ['(?i-mx:a)', '(?-mix:(?i:a)(b))'], [/(?i:a)/.to_s, /(?i:a)(b)/.to_s]
  end

  def test_equal_regexps_are_one_hash_key
    assert_equal [/a/, /a/i], [/a/, Regexp.new('a'), /a/.dup, /a/i].uniq
  end

  def test_union_quotes_text_and_keeps_a_code
    assert_equal(/a\.b|(?i-mx:c)/u, Regexp.union('a.b', /c/iu))
    assert_raise(ArgumentError) { Regexp.union(/a/e, /b/u) }
  end

  def test_an_uninitialized_regexp_raises
    assert_raise(TypeError) { Regexp.allocate =~ 'a' }
    %w[size to_a pre_match string].each do |name|
      assert_raise(TypeError) { MatchData.allocate.send(name) }
    end
  end

  def test_a_match_describes_its_groups
    match = /(b)(x)?(c)/.match('abcd').dup
    assert_equal ['bc', 'b', nil, 'c'], match.to_a
    assert_equal [[2, 3], [nil, nil]], [match.offset(3), match.offset(2)]
    assert_equal ['a', 'd', %w[c bc]], [match.pre_match, match.post_match, match.values_at(-1, 0)]
    assert_raise(IndexError) { match.begin(4) }
  end

  def test_a_match_outlives_changes_to_its_subject
    [1, 1000].each do |size|
      subject = 'a' * size + 'b'
      match = /b/.match(subject)
      subject.tr!('b', 'c')
      assert_equal 'b', match[0]
    end
  end

  def test_the_last_match_can_be_assigned
    $~ = [/(a)/.match('a'), /(b)/.match('b')].first
    assert_equal %w[a a], [$1, Regexp.last_match(0)]
    assert_raise(TypeError) { $~ = 'a' }
  end
end
