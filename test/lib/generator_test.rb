require 'test/unit'
require 'generator'

class GeneratorTest < Test::Unit::TestCase
  def test_a_block_produces_elements_on_demand
    generator = Generator.new { |out| out.yield(nil).yield(2) }
    assert_equal [nil, 1, 2, 2], [generator.next, generator.pos, generator.current, generator.next]
    assert generator.end?
    assert_raise(EOFError) { generator.next }
    assert_equal [nil, 2], generator.to_a
  end

  def test_collections_are_run_through_until_the_longest_ends
    assert_equal [[1, 'a'], [2, nil]], SyncEnumerator.new(1..2, ['a']).to_a
  end
end
