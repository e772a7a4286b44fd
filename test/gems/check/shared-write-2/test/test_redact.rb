require 'test/unit'
require 'redact'

class TestRedact < Test::Unit::TestCase
  def test_hides_the_first_bytes
    assert_equal '****5678', Redact.start(12345678.to_s, 4)
  end
end
