require 'stringio'
require 'test/unit'

# Runaway recursion raises, on the first stack and on a thread's.
class RecursionTest < Test::Unit::TestCase
  DEPTH = 100_000

  class Endless
    def plain; plain end
    def through_block; [1].each { through_block } end
    def through_send; send(:through_send) end
    def through_sort; [1, 2].sort { through_sort } end
    def through_ensure; through_ensure; ensure self end
    def to_s; "#{self}" end
    def method_missing(name) absent end
  end

  def assert_overflows(&block)
    assert_equal 'stack level too deep', assert_raise(SystemStackError, &block).message
    Thread.new { assert_raise(SystemStackError, &block) }.join
  end

  def nested(seed = nil)
    (1..DEPTH).inject(seed) { |inner, _| yield inner }
  end

  %w[plain through_block through_send through_sort through_ensure to_s absent].each do |name|
    define_method("test_#{name}_recursion_raises") { assert_overflows { Endless.new.send(name) } }
  end

  def test_c_functions_that_walk_deep_arrays_raise
    one, other = nested { |inner| [inner] }, nested { |inner| [inner] }
    [:inspect, :hash, :join].each { |name| assert_overflows { one.send(name) } }
    [:==, :<=>].each { |name| assert_overflows { one.send(name, other) } }
    assert_overflows { StringIO.new.puts(one) }
    assert_overflows { File.join(one) }
    assert_equal [nil], one.flatten
  end

  def test_a_chain_of_method_objects_raises
    chain = nested(lambda {}) { |inner| inner.method(:call) }
    assert_overflows { chain.call }
  end

  def test_the_deepest_frame_has_room_for_the_libraries
    deepest = lambda do
      begin
        deepest.call
      rescue SystemStackError
        [Regexp.new('(' * 250 + 'a' + ')' * 250) =~ 'ba', (7**100_000).to_s.size]
      end
    end
    assert_equal [1, 84_510], deepest.call
    assert_equal [1, 84_510], Thread.new { deepest.call }.value
  end
end
