require 'test/unit'
require 'seasons'

class TestSeasons < Test::Unit::TestCase
  def test_names_the_season
    assert_equal 'winter', Seasons.of(12)
    assert_equal 'summer', Seasons.of(7)
    assert_equal 'winter', Seasons.of(1)
  end
end
