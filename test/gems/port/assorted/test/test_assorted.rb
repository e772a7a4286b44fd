require 'test/unit'
require 'assorted'

class TestAssorted < Test::Unit::TestCase
  def test_stack
    stack = Assorted::Stack.new.push('a').push('b')
    GC.start
    assert_equal ['b', 'a', nil], [stack.pop, stack.pop, stack.pop]
    assert_raise(TypeError) { Assorted::Stack.allocate }
  end

  def test_inspect
    stack = Assorted::Stack.new.push(1)
    assert_equal '[1]', stack.inspect
    assert_equal '[1, ...]', stack.push(stack).inspect
  end

  def test_copied
    assert_equal [1, 2], Assorted.copied(1, 2)
    assert_equal((1..9).to_a, Assorted.copied(*1..9))
  end

  def test_shout
    assert_equal 'HEY', Assorted.shout('hey')
    assert_equal 'A' * 99, Assorted.shout('a' * 99)
    assert_raise(TypeError) { Assorted.shout(1) }
  end

  def test_byte_count
    assert_equal 2, Assorted.byte_count([0xE9, 0xE9, 0xE9].pack('U*'))
    assert_equal 1, Assorted.byte_count('ab')
  end

  def test_total
    assert_equal 10, Assorted.total({:a, 2, :b, 3})
  end

  def test_up_to
    seen = []
    Assorted.up_to(3) { |number| seen << number }
    assert_equal [1, 2, 3], seen
  end

  def test_caught
    assert_equal 'oops', Assorted.caught { raise 'oops' }.message
    assert_equal 1, Assorted.caught { 1 }
  end

  def test_kind
    assert_equal 1, 7.kind
    assert_equal 2, (2**99).kind
  end
end
