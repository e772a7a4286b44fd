require 'test/unit'
require 'signal_list'

class TestSignalList < Test::Unit::TestCase
  def test_calls_the_newest_listener_first
    heard = []
    list = SignalList.new
    list.connect { |event| heard << event }
    list.connect { |event| heard << event * 2 }
    list.emit(3)
    assert_equal [6, 3], heard
  end
end
