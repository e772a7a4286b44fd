require 'test/unit'
require 'yaml'

# Input that is nested past a stated limit is refused, and the error names the limit.
class NestingTest < Test::Unit::TestCase
  FAR = 50_000

  def assert_refused(kind, limit, &block)
    assert_match(/\b#{limit}\b/, assert_raise(kind, &block).message[0, 200])
  end

  def test_source_may_nest_2000_deep
    assert_equal [1], eval('[' * 500 + '1' + ']' * 500).flatten
    ['(', '[', '!', 'a = ', '2 ** ', '"#{', 'proc {', 'def f;', 'if a then '].each do |opening|
      assert_refused(SyntaxError, 2000) { eval(opening * FAR) }
    end
  end

  def test_a_regexp_may_nest_256_deep
    assert_equal 0, Regexp.new('(' * 256 + 'a' + ')' * 256) =~ 'a'
    assert_refused(RegexpError, 256) { Regexp.new('(' * 257 + 'a' + ')' * 257) }
    assert_refused(RegexpError, 256) { Regexp.new('a' + '{1,2}' * FAR) }
  end

  def test_marshal_data_may_nest_10000_deep
    assert_equal [nil], Marshal.load("\4\10" + "[\6" * 2000 + '0').flatten
    assert_refused(ArgumentError, 10_000) { Marshal.load("\4\10" + "[\6" * FAR + '0') }
    assert_refused(ArgumentError, 10_000) { Marshal.dump((1..FAR).inject([]) { |all, _| [all] }) }
  end

  def test_yaml_may_nest_256_deep
    assert_equal [1], YAML.load('[' * 256 + '1' + ']' * 256).flatten
    ['[', '{a: ', '- '].each do |opening|
      assert_refused(ArgumentError, 256) { YAML.load(opening * FAR) }
    end
  end

  def test_a_glob_may_have_256_pairs_of_braces
    assert_equal ['.'], Dir.glob('{' * 256 + '.' + '}' * 256)
    assert_refused(ArgumentError, 256) { Dir.glob('{' * FAR + '}' * FAR) }
    assert_refused(ArgumentError, 256) { Dir.glob('{a}' * FAR) }
  end
end
