require 'shellwords'
require 'test/unit'

class ShellwordsTest < Test::Unit::TestCase
  def test_quotes_and_backslashes_group_words
    assert_equal ['a', 'b c', 'd"e f', 'g h', '', 'ij'],
                 Shellwords.split(%q( a 'b c' "d\"e f" g\ h '' i'j' ))
  end

  def test_unmatched_quote_is_refused
    assert_raise(ArgumentError) { %q(a "b).shellsplit }
  end

  def test_escaped_words_reach_a_program_unchanged
    words = ['', 'a b', "it's", '$HOME', "two\nlines", '*', "\377"]
    assert_equal words.map { |word| "<#{word}>" }.join, `printf '<%s>' #{words.shelljoin}`
  end
end
