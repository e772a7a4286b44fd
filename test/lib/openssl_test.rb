require 'openssl'
require 'test/unit'

class OpenSSLTest < Test::Unit::TestCase
  ABC = 'a9993e364706816aba3e25717850c26c9cd0d89d'

  def test_random_bytes
    assert_equal 20, OpenSSL::Random.random_bytes(20).size
  end

  def test_digest_by_name_or_by_class
    assert_equal ABC, OpenSSL::Digest::SHA1.hexdigest('abc')
    assert_equal ABC, OpenSSL::Digest.hexdigest('sha1', 'abc')
    digest = OpenSSL::Digest::Digest.new('sha1') << 'ab'
    digest.dup << 'x'
    assert_equal ['SHA1', ABC], [digest.name, digest.update('c').hexdigest]
    assert_raise(RuntimeError) { OpenSSL::Digest.new('crc') }
  end

  def test_hmac_gives_the_values_of_rfc_2202
    assert_equal '750c783e6ab0b503eaa86e310a5db738',
                 OpenSSL::HMAC.hexdigest(OpenSSL::Digest::MD5.new, 'Jefe',
                                         'what do ya want for nothing?')
    hmac = OpenSSL::HMAC.new("\252" * 80, 'sha1') << 'Test Using Larger Than Block-Size Key'
    assert_equal 'aa4ae5e15272d00e95705637ce8a3b55ed402112', hmac.update(' - Hash Key First').to_s
  end

  def test_the_rest_says_that_it_is_absent
    assert_match 'only', assert_raise(NameError) { OpenSSL::SSL }.message
  end
end
