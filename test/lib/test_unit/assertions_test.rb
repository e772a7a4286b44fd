require 'test/unit'

class AssertionsTest < Test::Unit::TestCase
  # Makes assertions that are not counted as this test's own.
  class Subject
    include Test::Unit::Assertions
    attr_accessor :count

    def add_assertion
      @count += 1
    end
  end

  def count_of(&block)
    subject = Subject.new
    subject.count = 0
    subject.instance_eval(&block)
    subject.count
  end

  def assert_fails(expected, &block)
    count_of(&block)
  rescue Test::Unit::AssertionFailedError => failure
    assert_match expected, failure.message
  else
    raise "no failure, where #{expected.inspect} was due"
  end

  def test_each_assertion_that_holds_counts_once
    assert_equal(15, count_of do
      assert 1
      assert_equal 1, 1.0
      assert_not_equal 1, 2
      assert_nil nil
      assert_not_nil false
      assert_same :a, :a
      assert_not_same 'a', 'a'
      assert_instance_of Fixnum, 1
      assert_kind_of Comparable, 1
      assert_respond_to 1, 'succ'
      assert_operator 1, :<, 2
      assert_match 'a.', 'a.b'
      assert_no_match(/x/, 'a')
      assert_in_delta 1, 1.5, 0.5
      assert_send [1, :between?, 0, 2]
    end)
  end

  def test_assertions_inside_another_are_not_counted
    assert_equal 1, count_of { assert_nothing_raised { 3.times { assert true } } }
    assert_equal 1, count_of { assert_throws(:up) { assert true; throw :up } }
  end

  def test_failures_show_the_values
    assert_fails('<nil> is not true.') { assert nil }
    assert_fails(%(<"a?"> expected but was\n<:b>.)) { assert_equal 'a?', :b }
    assert_fails("<1> expected to be != to\n<1>.") { assert_not_equal 1, 1 }
    assert_fails('<nil> expected to not be nil.') { assert_not_nil nil }
    assert_fails('expected to be equal? to') { assert_same 'a', 'a' }
    assert_fails("an instance of\n<Integer> but was\n<Fixnum>.") { assert_instance_of Integer, 1 }
    assert_fails("kind_of?\n<String>") { assert_kind_of String, 1 }
    assert_fails('expected to respond_to?<:fly>.') { assert_respond_to 1, :fly }
    assert_fails("<1> expected to be\n>\n<2>.") { assert_operator 1, :>, 2 }
    assert_fails(%(<"ab"> expected to be =~\n</a\\./>.)) { assert_match 'a.', 'ab' }
    assert_fails('expected to not match') { assert_no_match(/a/, 'a') }
    assert_fails("within\n<0.5> of each other.") { assert_in_delta 1, 2, 0.5 }
    assert_fails('<>([2])> with a true value.') { assert_send [1, :>, 2] }
  end

  def test_the_authors_message_comes_first_with_one_period
    assert_fails(/\AWhy\.\n<false>/) { assert false, 'Why' }
    assert_fails(/\AWhy\.\z/) { flunk 'Why.' }
  end

  def test_values_are_inspected_only_on_failure
    shy = Object.new
    def shy.inspect
      raise 'inspected'
    end
    assert_equal 1, count_of { assert_equal shy, shy }
  end

  def test_assert_raise_wants_the_exact_class_or_a_module
    assert_equal 'x', assert_raise(TypeError, IOError) { raise IOError, 'x' }.message
    assert_equal 1, count_of { assert_raises(Kernel) { raise IOError } }
    assert_fails("but was\nClass: <EOFError>") { assert_raise(IOError) { raise EOFError } }
    assert_fails('<IOError> exception expected but none was thrown.') { assert_raise(IOError) {} }
    assert_fails('Should expect a class of exception, String.') { assert_raise(String) {} }
  end

  def test_assert_nothing_raised_lets_unnamed_exceptions_through
    assert_fails("Exception raised:\nClass: <IOError>") { assert_nothing_raised { raise IOError } }
    assert_fails(/\AFlunked/) { assert_nothing_raised { flunk } }
    assert_raise(IOError) { count_of { assert_nothing_raised(TypeError) { raise IOError } } }
  end

  def test_throws
    assert_fails('<:a> should have been thrown.') { assert_throws(:a) {} }
    assert_fails("thrown but\n<:b> was thrown.") { assert_throws(:a) { throw :b } }
    assert_fails('<:b> was thrown when nothing was') { assert_nothing_thrown { throw :b } }
  end
end
