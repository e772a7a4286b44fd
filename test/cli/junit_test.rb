require File.expand_path('helper', File.dirname(__FILE__))

class JUnitTest < Test::Unit::TestCase
  include CommandHelper

  def report(files)
    write_gem(files)
    assert_exit 1, rbshim('test', 'gem', '--junit', 'out.xml')
    read('out.xml').gsub(/ time="[\d.]+"/, '')
  end

  def test_counts_tests_and_faults
    xml = report('test/test_answer.rb' => suite_of('assert true', 'flunk', 'raise IOError, "shut"'))
    assert_match '<testsuite name="AnswerTest" tests="3" failures="1" errors="1" skipped="0">', xml
    assert_match '<testcase classname="AnswerTest" name="test_1" assertions="1"/>', xml
    assert_match '<failure type="Test::Unit::AssertionFailedError" message="Flunked.">', xml
    assert_match '<error type="IOError" message="IOError: shut">', xml
  end

  def test_any_name_and_message_is_well_formed
    odd = 'define_method("test_<&\">") { raise "]]>\n\0\e \303\251 \377 \355\240\200" }'
    xml = report('test/test_answer.rb' => suite_of.sub(/^end/) { "#{odd}\nend" })
    assert_match 'name="test_&lt;&amp;&quot;&gt;"', xml
    assert xml.include?("]]&gt;&#10;\\x00\\x1B \303\251 \\xFF \\xED\\xA0\\x80\""), xml
  end

  def test_run_that_fails_as_a_whole_has_an_error
    assert_match(/<error type="run" message="no tests found/, report('test/test_answer.rb' => nil))
  end
end
