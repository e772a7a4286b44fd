require 'test/unit'
$KCODE = 'u'
require 'jcode'

class JcodeTest < Test::Unit::TestCase
  def test_counting_is_by_character
    assert_equal [4, 2, 3], ['éaéb'.jlength, 'éaéb'.jcount('é'), 'café'.mbchar?]
  end

  def test_editing_is_by_character
    assert_equal %w[caf cf café cafê],
                 ['café'.chop, 'café'.delete('aé'), 'caféé'.squeeze, 'café'.succ]
  end

  def test_translation_spells_out_ranges
    assert_equal %w[abd *é* x], ['èéë'.tr('è-ë', 'a-d'), 'aéb'.tr('^é', '*'), 'éé'.tr_s('é', 'x')]
  end
end
