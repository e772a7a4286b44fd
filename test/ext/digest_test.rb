require 'test/unit'
require 'digest'
require 'tempfile'

class DigestTest < Test::Unit::TestCase
  # How each algorithm's digest of "rbshim" begins, and its size in bytes.
  EXPECTED = {
    :MD5 => ['11a1a7f0a79d84fffaebac449be3fb2a', 16],
    :RMD160 => ['e585d228599a71bf9b4967236f65a897', 20],
    :SHA1 => ['c300090136a5a0dff533177e0c467b53', 20],
    :SHA256 => ['465c276714e46652c1d151b9b7589a32', 32],
    :SHA384 => ['d31a055e99ff6a9af45b232d6135342d', 48],
    :SHA512 => ['dcf2b554472b9392a253cccd453b8a6d', 64]
  }

  def test_each_algorithm_loads_when_named_and_gives_its_digest
    EXPECTED.each do |name, expected|
      algorithm = Digest.const_get(name)
      assert_equal expected, [algorithm.hexdigest('rbshim')[0, 32], algorithm.digest('').size]
    end
  end

  def test_reading_a_digest_does_not_disturb_it
    digest = Digest::MD5.new << 'rb'
    digest.hexdigest
    copy = digest.dup
    assert_equal Digest::MD5.hexdigest('rbshim'), (digest << 'shim').hexdigest!
    assert_equal Digest::MD5.new, digest
    assert_equal copy, Digest::MD5.hexdigest('rb')
  end

  def test_sha2_chooses_by_bit_length
    require 'digest/sha2'
    assert_equal Digest::SHA384.hexdigest('a'), Digest::SHA2.hexdigest('a', 384)
    assert_raise(ArgumentError) { Digest::SHA2.new(100) }
  end

  def test_a_file_is_read_whole
    text = 'line' * 50_000
    Tempfile.open('digest') do |file|
      file.write(text)
      file.flush
      assert_equal Digest::SHA1.digest(text), Digest::SHA1.file(file.path).digest
    end
  end

  def test_the_old_class_names_take_a_first_message
    require 'md5'
    require 'sha1'
    assert_equal Digest::MD5.hexdigest('a'), MD5.new('a').hexdigest
    assert_equal Digest::SHA1.hexdigest('a'), SHA1.sha1('a').hexdigest
  end

  def test_what_is_not_an_algorithm_is_refused
    assert_raise(LoadError) { Digest::Unknown }
    assert_raise(NotImplementedError) { Digest::Base.new }
    assert_raise(TypeError) { Digest::MD5.digest(nil) }
  end
end
