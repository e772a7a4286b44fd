require File.expand_path('../../../support/scratch', __FILE__)

class EnvironmentTest < Test::Unit::TestCase
  include InScratch

  def setup
    super
    @saved = ENV.to_hash
    ENV.replace('TIDE' => 'low', 'WIND' => 'west')
  end

  def teardown
    ENV.replace(@saved)
    super
  end

  def test_children_see_changes
    ENV['TIDE'] = nil
    ENV.store('SKY', 'a=b')
    assert_equal ",a=b\n", `echo "$TIDE,$SKY"`
  end

  def test_values_are_frozen_and_tainted
    assert ENV['TIDE'].frozen? && ENV['TIDE'].tainted?
  end

  def test_lookups
    assert_equal ['low', nil], ENV.values_at('TIDE', 'SKY')
    assert_equal ['WIND', 1, 'SKY'],
                 [ENV.index('west'), ENV.fetch('SKY', 1), ENV.fetch('SKY') { |name| name }]
    assert_raise(IndexError) { ENV.fetch('SKY') }
  end

  def test_a_block_may_change_the_environment
    ENV.each { |name, value| ENV[value] = ENV.delete(name) }
    assert_equal({ 'low' => 'low', 'west' => 'west' }, ENV.to_hash)
  end

  def test_reject_in_place_says_whether_it_changed_anything
    assert_nil ENV.reject! { false }
    assert_same ENV, ENV.reject! { |_, value| value == 'low' }
    assert_equal '{"WIND"=>"west"}', ENV.inspect
  end

  def test_an_impossible_name_is_ignored
    ENV['A=B'] = ENV[''] = 'lost'
    assert_equal %w[TIDE WIND], ENV.keys.sort
  end

  def test_bad_text_is_refused
    assert_error(ArgumentError, 'bad environment variable value') { ENV['TIDE'] = "a\0b" }
    assert_raise(TypeError) { ENV['TIDE'] = 1 }
    assert_equal 'low', ENV['TIDE']
  end
end
