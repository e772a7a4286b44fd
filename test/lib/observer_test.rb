require 'test/unit'
require 'observer'

class ObserverTest < Test::Unit::TestCase
  class Log < Array
    alias update push
  end

  def test_observers_hear_once_for_each_change
    subject = Object.new.extend(Observable)
    subject.add_observer(log = Log.new)
    subject.notify_observers(:unchanged)
    subject.changed
    2.times { subject.notify_observers(:changed) }
    assert_equal [:changed], log
    subject.delete_observer(log)
    assert_equal 0, subject.count_observers
  end

  def test_an_observer_must_answer_update
    assert_raise(NoMethodError) { Object.new.extend(Observable).add_observer(1) }
  end
end
