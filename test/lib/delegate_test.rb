require 'test/unit'
require 'delegate'
require 'weakref'

class DelegateTest < Test::Unit::TestCase
  class Stack < DelegateClass(Array)
    def push(item)
      super(item.to_s)
    end
  end

  class Shouter < SimpleDelegator
    def to_s
      __getobj__.upcase
    end
  end

  def test_calls_and_blocks_reach_the_current_target
    delegator = SimpleDelegator.new([1, 2])
    assert_equal [2, 4], delegator.map { |number| number * 2 }
    delegator.__setobj__('text')
    assert_equal ['TEXT', '"text"'], [delegator.upcase, delegator.inspect]
    assert_raise(NoMethodError) { delegator.nothing }
    assert_raise(ArgumentError) { delegator.__setobj__(delegator) }
  end

  def test_a_subclass_overrides_the_target
    assert_equal 'HEY', Shouter.new('hey').to_s
    assert_equal ['1'], Stack.new([]).push(1)
  end

  def test_a_copy_has_its_own_target
    stack = Stack.new([])
    stack.dup.push(1)
    assert stack.empty?
    assert_equal 'HEY', Marshal.load(Marshal.dump(Shouter.new('hey'))).to_s
  end

  def test_a_weak_reference_works_while_its_target_lives
    target = 'alive'
    reference = WeakRef.new(target)
    GC.start
    assert reference.weakref_alive?
    assert_equal target.size, reference.size
  end

  def test_a_weak_reference_lets_its_target_go
    references = Array.new(50) { WeakRef.new(Object.new) }
    GC.start
    dead = references.reject { |reference| reference.weakref_alive? }
    assert_operator dead.size, :>, 25
    assert_raise(WeakRef::RefError) { dead.first.to_s }
  end
end
