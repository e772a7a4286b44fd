require 'test/unit'
require 'uri'

class URITest < Test::Unit::TestCase
  def test_parsing_finds_each_component
    uri = URI.parse('https://ann:key@[::1]:8443/tides;v=2?day=3#noon')
    assert_instance_of URI::HTTPS, uri
    assert_equal ['ann', 'key', '[::1]', 8443, '/tides;v=2?day=3', 'noon'],
                 [uri.user, uri.password, uri.host, uri.port, uri.request_uri, uri.fragment]
  end

  def test_a_default_port_is_known_but_not_written
    uri = URI::HTTP.build(:host => 'example.test', :port => 80, :path => '/a')
    assert_equal 'http://example.test/a', uri.to_s
    assert_equal 80, URI('http://example.test').port
  end

  def test_bad_text_is_refused
    assert_raise(URI::InvalidURIError) { URI.parse('http://example.test/a b') }
    assert_raise(URI::InvalidComponentError) { URI('http://example.test').path = 'relative' }
  end

  def test_a_route_leads_back_to_its_target
    base = URI('http://example.test/docs/guide/intro')
    { '/docs/guide/next' => 'next', '/docs/' => '../', '/img/a.png?s=2' => '../../img/a.png?s=2',
      '/docs/guide/intro#top' => '#top' }.each do |path, route|
      target = base + path
      assert_equal route, base.route_to(target).to_s
      assert_equal target, base + route
    end
  end

  def test_escaping_is_reversible
    assert_equal 'caf%C3%A9%20menu?a=b', URI.escape("caf\303\251 menu?a=b")
    assert_equal 'a%3Db', URI.escape('a=b', '=&')
    assert_equal "caf\303\251", URI.unescape('caf%c3%A9')
  end

  def test_other_schemes_have_their_own_components
    assert_equal ['pub/x', 'i'], URI('ftp://example.test/pub/x;type=i').select(:path, :typecode)
    assert_equal ['a@example.test', [%w[subject hi]]],
                 URI('mailto:a@example.test?subject=hi').select(:to, :headers)
    assert_equal ['o=x', nil, 'sub'],
                 URI('ldap://example.test/o=x??sub').select(:dn, :attributes, :scope)
  end

  def test_extract_can_be_limited_to_schemes
    assert_equal ['ftp://b.test/f'],
                 URI.extract('see http://a.test/ or ftp://b.test/f now', ['ftp'])
  end
end
