require 'test/unit'

class TraceTest < Test::Unit::TestCase
  FIRST_LINE = __LINE__
  class Subject
    def add(number)
      sum = number + 1
      sum
    end

    def refuse
      raise IOError
    end
  end

  # Each event of the given kinds in the block, as [kind, line in Subject, method, module, binding].
  def trace(*kinds)
    events = []
    set_trace_func(proc do |kind, _file, line, name, scope, owner|
      events << [kind, line - FIRST_LINE, name, owner, scope] if kinds.include?(kind)
    end)
    yield
    events
  ensure
    set_trace_func(nil)
  end

  def test_a_method_that_has_already_run_reports_its_lines_and_operators
    subject = Subject.new
    3.times { subject.add(1) }
    events = trace(*%w[call line c-call c-return return]) { subject.add(1) }
    assert_equal [['call', 2, :add, Subject], ['line', 3, :add, Subject], ['c-call', 3, :+, Fixnum],
                  ['c-return', 3, :+, Fixnum], ['line', 4, :add, Subject],
                  ['return', 4, :add, Subject]],
                 events.select { |event| event[1] < 10 }.map { |event| event.first(4) }
  end

  def test_a_method_returns_even_by_raising
    events = trace('call', 'raise', 'return') { Subject.new.refuse rescue nil }
    assert_equal [['call', 7, :refuse], ['raise', 8, :refuse], ['return', 8, :refuse]],
                 events.map { |event| event.first(3) }
  end

  def test_text_that_is_parsed_while_tracing_reports_its_class_bodies
    events = trace('class', 'end') { eval('class Subject; end') }
    assert_equal %w[class end], events.map { |event| event.first }
  end

  def test_the_binding_has_the_variables_of_the_traced_code
    scope = trace('return') { Subject.new.add(4) }.first.last
    assert_equal [4, 5], eval('[number, sum]', scope)
  end

  def test_nothing_is_reported_once_tracing_has_ended
    events = trace('call', 'c-call') { Subject.new.add(1) }
    count = events.size
    assert_equal 3, Subject.new.add(2)
    assert_equal count, events.size
    assert_equal count, trace('call', 'c-call') { Subject.new.add(1) }.size
  end

  def test_the_tracer_must_be_a_proc
    assert_equal 'trace_func needs to be Proc',
                 assert_raise(TypeError) { set_trace_func(1) }.message
  end
end
