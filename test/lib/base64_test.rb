require 'test/unit'
require 'base64'

class Base64Test < Test::Unit::TestCase
  def test_encoding_breaks_lines_and_decoding_joins_them
    text = Base64.encode64("\377" * 46)
    assert_equal '/' * 60 + "\n/w==\n", text
    assert_equal "\377" * 46, Base64.decode64(text)
  end

  def test_header_words_are_decoded
    assert_equal 'Re: hi', Base64.decode_b("Re:\n=?iso-2022-jp?B?aGk=?=")
  end
end
