require 'test/unit'
require 'singleton'

class SingletonTest < Test::Unit::TestCase
  class Registry
    include Singleton
  end

  def test_there_is_no_way_to_a_second_instance
    assert_same Registry.instance, Marshal.load(Marshal.dump(Registry.instance))
    assert_raise(NoMethodError) { Registry.new }
    assert_raise(TypeError) { Registry.instance.dup }
  end

  def test_subclasses_and_clones_have_their_own
    Registry.instance
    [Class.new(Registry), Registry.clone].each { |klass| assert_instance_of klass, klass.instance }
  end

  def test_threads_wait_for_a_slow_initialize
    slow = Class.new { include Singleton; def initialize() 5.times { Thread.pass } end }
    threads = Array.new(4) { Thread.new { slow.instance } }
    assert_equal 1, threads.map { |thread| thread.value }.uniq.size
  end

  def test_a_failed_initialize_is_tried_again
    attempts = 0
    flaky = Class.new do
      include Singleton
      define_method(:initialize) { raise IOError if (attempts += 1) == 1 }
    end
    assert_raise(IOError) { flaky.instance }
    assert_instance_of flaky, flaky.instance
  end
end
