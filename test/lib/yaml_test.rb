require 'test/unit'
require 'yaml'

class YAMLTest < Test::Unit::TestCase
  Point = Struct.new(:x, :y)

  class Account
    attr_accessor :name, :parent, :cache

    def to_yaml_properties
      %w[@name @parent]
    end
  end

  class Money
    yaml_as 'tag:bank.example,2008:money'
    attr_accessor :cents

    def self.yaml_new(klass, tag, text)
      new.tap { |money| money.cents = text.delete('.').to_i }
    end

    def to_yaml(options = {})
      YAML.quick_emit(object_id, options) do |out|
        out.scalar(taguri, format('%.2f', cents / 100.0))
      end
    end
  end

  def test_plain_scalars_have_implicit_types
    assert_equal [nil, true, false, 1000, 8, 31, 90, 1.5, :a, 'y', '1', Date.new(2008, 2, 3)],
                 YAML.load("- ~\n- yes\n- Off\n- 1,000\n- 010\n- 0x1f\n- 1:30\n- 1.5\n- :a\n" \
                           "- y\n- '1'\n- 2008-02-03")
    assert_equal Time.utc(2008, 2, 3, 9, 5, 6, 500_000), YAML.load('2008-02-03 04:05:06.5 -05:00')
  end

  def test_what_only_syck_allowed_is_read
    assert_equal [:a, :b], YAML.load('[:a, :b]')
    assert_equal ['@a', '%2C', '`a', ',,', '|a|', '*.rb', "\351\1", "\351", '\q'],
                 YAML.load(%(- @a\n- %2C\n- `a\n- ,,\n- |a|\n- *.rb\n- \351\1\n- "\\xE9"\n- "\\q"))
    assert_equal "a\nb\n", YAML.load("--- |\na\nb\n")
  end

  def test_aliases_and_merge_keys
    first, second, merged = YAML.load("- &base {a: 1, b: 2}\n- *base\n- b: 3\n  <<: *base")
    assert_same first, second
    assert_equal({ 'a' => 1, 'b' => 3 }, merged)
  end

  def test_several_documents
    assert_equal [1, [2]], YAML.load_stream(StringIO.new(YAML.dump_stream(1, [2]))).documents
    assert_equal false, YAML.load('')
  end

  def test_output_has_the_familiar_layout
    assert_equal "--- \nk: \n- - 1\n  - \"2\"\n- :a: \n- |-\n  x\n  y\n- []\n\n",
                 { 'k' => [[1, '2'], { :a => nil }, "x\ny", []] }.to_yaml
    assert_equal "--- !ruby/struct:YAMLTest::Point \nx: 1\ny: 2\n", Point.new(1, 2).to_yaml
  end

  def test_built_in_values_survive_a_round_trip
    values = [1..2, 'a'...'c', /a b/ix, :"a b", 2**70, -1.0 / 0,
              Time.utc(2008, 1, 2, 3, 4, 5, 6), Point.new([1], {}),
              { [1] => { 2 => 3 } }, '', ' a', 'a: b', 'true', "a\n\n", "\0\377",
              "caf\303\251 au lait"]
    assert_equal values, YAML.load(values.to_yaml)
  end

  def test_an_object_may_refer_to_itself
    account = Account.new
    account.name, account.parent, account.cache = 'root', account, 1
    copy = YAML.load(account.to_yaml)
    assert_equal ['root', nil], [copy.name, copy.cache]
    assert_same copy, copy.parent
  end

  def test_classes_and_blocks_can_take_tags
    money = YAML.load('!bank.example,2008/money 1.50')
    assert_equal "--- \n- !bank.example,2008/money 1.50\n", [money].to_yaml
    YAML.add_domain_type('bank.example,2008', 'sum') { |_, numbers| numbers.inject(:+) }
    assert_equal 3, YAML.load('!bank.example,2008/sum [1, 2]')
  end

  def test_an_unknown_tag_is_kept
    text = "--- !ruby/object:NoSuchClass \na: 1\n"
    assert_equal text, YAML.load(text).to_yaml
  end

  def test_bad_documents_are_refused
    assert_match(/\Asyntax error on line 1, /,
                 assert_raise(ArgumentError) { YAML.load("a: 1\nb: c: d") }.message)
    assert_match(/nested more than 256 deep/,
                 assert_raise(ArgumentError) { YAML.load('[' * 100_000) }.message)
  end
end
