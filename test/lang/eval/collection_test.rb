require 'test/unit'

# What the evaluator holds outside objects: trees, caches and variables on the stack.
class CollectionTest < Test::Unit::TestCase
  NAMES = (1..40).map { |number| "v#{number}" }

  def collect
    GC.start
    GC.compact if GC.respond_to?(:compact)
  end

  def test_a_method_outlives_its_removal_while_it_runs
    host = Class.new(Struct.new(:test))
    host.class_eval <<-RUBY
      def literals
        self.class.__send__(:remove_method, :literals)
        test.collect
        [1].map { ['text', 1.5, 10**20, /pattern/, 1..2] }.first
      end
    RUBY
    assert_equal ['text', 1.5, 10**20, /pattern/, 1..2], host.new(self).literals
  end

  def test_a_proc_outlives_its_last_reference_while_it_runs
    @pending = eval("lambda { @pending = nil; collect; 'still' + ' here' }")
    assert_equal 'still here', @pending.call
  end

  def test_variables_too_many_for_the_stack_are_kept
    assignments = NAMES.map { |name| "#{name} = '#{name}' * 2" }.join('; ')
    instance_eval("def many; collect; #{assignments}; collect; [#{NAMES.join(', ')}]; end")
    assert_equal NAMES.map { |name| name * 2 }, many
  end

  def test_an_old_environment_keeps_what_is_stored_in_it
    kept = nil
    store, scope = lambda { |value| kept = value }, binding
    collect
    store['young' * 2]
    eval("added = 'new' * 2", scope)
    20_000.times { 'garbage' * 2 }
    assert_equal %w[youngyoung newnew], [kept, eval('added', scope)]
  end

  def test_caches_forget_a_class_whose_address_is_used_again
    8.times do |number|
      host = Class.new
      host.class_eval("NUMBER = '#{number}'; def number; #{number}; end")
      assert_equal [number, number.to_s], [host.new.number, host::NUMBER]
      collect
    end
  end

  def test_the_value_of_a_jump_survives_an_ensure_clause
    assert_equal 'aa', catch(:done) { begin throw :done, 'a' * 2; ensure collect; end }
    assert_equal 'bb', [1].each { begin break 'b' * 2; ensure collect; end }
  end
end
