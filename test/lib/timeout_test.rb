require 'test/unit'
require 'timeout'

class TimeoutTest < Test::Unit::TestCase
  def test_a_quick_block_gives_its_value_and_leaves_no_thread
    assert_equal [1, 2, 3], [timeout(60) { 1 }, timeout(nil) { 2 }, Timeout.timeout(0) { 3 }]
    assert_equal [Thread.main], Thread.list
  end

  def test_sleeping_reading_and_computing_are_all_interrupted
    reader, writer = IO.pipe
    [lambda { sleep }, lambda { reader.read }, lambda { loop {} }].each do |endless|
      error = assert_raise(Timeout::Error) { timeout(0.01) { endless.call } }
      assert_equal 'execution expired', error.message
    end
  ensure
    [reader, writer].each { |io| io.close }
  end

  def test_the_error_class_can_be_chosen
    assert_raise(IOError) { timeout(0.01, IOError) { sleep } }
  end

  def test_an_inner_rescue_does_not_take_the_outer_timeout
    assert_raise(Timeout::Error) do
      timeout(0.01) do
        begin
          timeout(60) { sleep }
        rescue Timeout::Error
          flunk 'the inner timeout has not expired'
        end
      end
    end
  end
end
