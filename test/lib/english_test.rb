require 'test/unit'
require 'English'

class EnglishTest < Test::Unit::TestCase
  def test_the_names_follow_the_punctuation_globals
    'abc' =~ /(b)/
    assert_equal %w[a b c b], [$PREMATCH, $MATCH, $POSTMATCH, $LAST_PAREN_MATCH]
    assert_equal [Process.pid, "\n"], [$PID, $RS]
    assert_equal 'lost', (raise 'lost' rescue $ERROR_INFO.message)
  end
end
