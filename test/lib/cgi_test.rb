require 'cgi'
require 'test/unit'

class CGITest < Test::Unit::TestCase
  def test_form_encoding
    assert_equal 'a+b%2B%7E%FF.-_', CGI.escape("a b+~\377.-_")
    assert_equal "a b+\377%zz", CGI.unescape('a+b%2b%FF%zz')
  end

  def test_html
    assert_equal "&lt;&amp;&quot;'&gt;", CGI.escapeHTML(%q(<&"'>))
    assert_equal '<&lt;AB&nbsp;&#8364;', CGI.unescapeHTML('&lt;&amp;lt;&#65;&#x42;&nbsp;&#8364;')
  end

  def test_wide_characters_are_decoded_under_utf8
    $KCODE = 'u'
    assert_equal "\342\202\254", CGI.unescapeHTML('&#8364;')
  ensure
    $KCODE = 'n'
  end

  def test_chosen_elements
    escaped = CGI.escapeElement('<b><A x="1"></a><abbr>', 'a')
    assert_equal '<b>&lt;A x=&quot;1&quot;&gt;&lt;/a&gt;<abbr>', escaped
    assert_equal '<b><A x="1"></a><abbr>', CGI.unescapeElement(escaped, %w[a i])
  end

  def test_query_string
    fields = CGI.parse('a=1&b=x+y;a=2=3')
    assert_equal [%w[1 2=3], ['x y'], []], fields.values_at('a', 'b', 'c')
  end

  def test_date
    assert_equal 'Thu, 01 Jan 1970 00:01:00 GMT', CGI.rfc1123_date(Time.at(60))
  end

  def test_the_rest_names_the_option_that_supplies_it
    assert_match '--stdlib', assert_raise(NotImplementedError) { CGI.new }.message
    assert_match '--stdlib', assert_raise(NameError) { CGI::Cookie }.message
    assert_no_match(/--stdlib/, assert_raise(NameError) { CGI::Biscuit }.message)
  end
end
