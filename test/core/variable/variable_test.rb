require 'test/unit'
require 'tmpdir'

class VariableTest < Test::Unit::TestCase
  PLACE = :outer

  class Parent
    PLACE = :parent
    INHERITED = :parent
  end

  class Child < Parent
    def self.place() PLACE end
    def self.inherited_value() INHERITED end
  end

  def with_file(source)
    Dir.mktmpdir do |directory|
      path = File.join(directory, 'lazy.rb')
      File.open(path, 'w') { |file| file.write(source) }
      yield path
    end
  end

  def test_enclosing_modules_come_before_ancestors
    assert_equal :outer, Child.place
  end

  def test_a_later_include_changes_what_a_constant_means
    assert_equal :parent, Child.inherited_value
    Child.send(:include, Module.new { const_set :INHERITED, :module })
    assert_equal :module, Child.inherited_value
  end

  def test_one_place_in_the_source_can_see_many_scopes
    values = (1..200).map do |number|
      object = Object.new
      (class << object; self; end).const_set(:NUMBER, number)
      GC.start if number % 20 == 0
      class << object; NUMBER; end
    end
    assert_equal((1..200).to_a, values)
  end

  def test_const_missing_is_asked_every_time
    counter = Module.new { def self.const_missing(_) @count = @count.to_i + 1 end }
    counter.instance_variable_set(:@count, 0)
    assert_equal [1, 2], Array.new(2) { counter::Anything }
  end

  def test_reopening_an_autoloaded_class_loads_it_first
    with_file('class VariableTest::Lazy; LOADED = true; end') do |path|
      VariableTest.autoload :Lazy, path
      assert_equal path, VariableTest.autoload?(:Lazy)
      assert VariableTest.class_eval('class Lazy; LOADED; end')
      assert_nil VariableTest.autoload?(:Lazy)
    end
  end

  def test_an_autoload_that_defines_nothing_ends_in_a_name_error
    with_file('') do |path|
      VariableTest.autoload :Absent, path
      assert_raise(NameError) { Absent }
      assert !VariableTest.const_defined?(:Absent)
    end
  end

  def test_an_autoload_that_fails_is_tried_again
    with_file('raise IOError') do |path|
      VariableTest.autoload :Broken, path
      2.times { assert_raise(IOError) { Broken } }
    end
  end

  def test_a_class_variable_of_a_module_is_shared_with_includers
    mixin = Module.new { class_variable_set :@@count, 1 }
    Class.new { include mixin; class_variable_set :@@count, 2 }
    assert_equal 2, mixin.send(:class_variable_get, :@@count)
  end

  def test_traces_run_latest_first_and_not_within_each_other
    heard = []
    trace_var(:$traced) { |value| heard << [:first, value] }
    trace_var(:$traced) { |value| heard << [:second, value]; $traced = 0 }
    $traced = 1
    assert_equal [[:second, 1], [:first, 1]], heard
    assert_equal 2, untrace_var(:$traced).size
  end

  def test_a_trace_that_raises_still_runs_the_next_time
    trace_var(:$guarded) { |_| raise IOError }
    2.times { assert_raise(IOError) { $guarded = 1 } }
  end

  def test_names_of_the_wrong_kind_are_refused
    assert_raise(NameError) { instance_variable_get(:plain) }
    assert_raise(NameError) { Object.const_get(:lower) }
    assert_raise(NameError) { Object.class_variable_defined?(:@single) }
  end
end
