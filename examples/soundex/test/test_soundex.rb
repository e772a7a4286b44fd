require 'test/unit'
require 'soundex'

class TestSoundex < Test::Unit::TestCase
  def test_code_is_a_letter_and_three_digits
    assert_equal 'R163', 'Robert'.soundex
    assert_equal 'W252', 'Washington'.soundex
    assert_equal 'L000', 'Lee'.soundex
  end

  def test_neighbours_with_one_sound_count_once
    assert_equal 'P236', 'Pfister'.soundex
    assert_equal 'J250', 'Jackson'.soundex
  end

  def test_a_vowel_separates_sounds_but_h_does_not
    assert_equal 'T522', 'Tymczak'.soundex
    assert_equal 'A261', 'Ashcraft'.soundex
  end

  def test_only_letters_matter
    assert_equal 'O600', "o'hara".soundex
    assert_nil '1984'.soundex
  end

  def test_sounds_like
    assert 'Rupert'.sounds_like?('Robert')
    assert !'Rubin'.sounds_like?('Robert')
  end
end

class TestIndex < Test::Unit::TestCase
  def setup
    @guests = Soundex::Index.new
    @guests << 'Smith' << 'Smythe' << 'Jones'
  end

  def test_finds_every_spelling
    assert_equal %w(Smith Smythe), @guests['Smit']
    assert_equal [], @guests['Gatecrasher']
    assert_equal 3, @guests.size
  end

  def test_names_survive_a_collection
    GC.start
    assert_equal %w(Jones), @guests['Jonas']
  end

  def test_refuses_a_name_with_no_sound
    assert_raise(ArgumentError) { @guests << '...' }
    assert_raise(TypeError) { @guests << 42 }
  end
end
