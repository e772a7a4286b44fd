require 'rbconfig'
require 'test/unit'

class RbconfigTest < Test::Unit::TestCase
  CONFIG = Config::CONFIG

  def test_describes_ruby_1_8_7
    assert_equal %w[1 8 7 1.8 so], CONFIG.values_at(*%w[MAJOR MINOR TEENY ruby_version DLEXT])
    assert_same Config, RbConfig
  end

  def test_its_folders_hold_the_runtime
    assert File.executable?(File.join(CONFIG['bindir'], CONFIG['ruby_install_name']))
    assert File.file?(File.join(CONFIG['archdir'], 'ruby.h'))
    assert File.file?(File.join(CONFIG['rubylibdir'], 'mkmf.rb'))
    assert File.file?(File.join(CONFIG['libdir'], CONFIG['LIBRUBY']))
  end

  def test_expand_works_in_place_and_leaves_what_it_cannot_know
    text = '$(a) ${b} $(unknown) $$b $(loop)'
    Config.expand(text, 'a' => '<$(b)>', 'b' => 'B', 'loop' => 'x$(loop)')
    assert_equal '<B> B $(unknown) $b x$(loop)', text
  end

  def test_keys_that_mean_little_here_are_still_strings
    assert_equal ['', ''], CONFIG.values_at('MAINLIBS', 'rubyw_install_name')
    assert_equal '.so', File.extname(CONFIG['LIBRUBY_ALIASES'])
  end
end
