require File.expand_path('../../../support/scratch', __FILE__)

class FilePathTest < Test::Unit::TestCase
  include InScratch

  def test_names_split_at_their_last_slashes
    { 'lib/a.rb' => %w[lib a.rb], 'lib//deep//' => %w[lib deep], '///top' => %w[/ top],
      '//' => %w[/ /], 'alone' => %w[. alone], '' => ['.', ''] }.each do |path, parts|
      assert_equal parts, File.split(path)
    end
  end

  def test_a_leading_dot_starts_no_extension
    assert_equal ['.gz', '', '', '.c'],
                 %w[x.tar.gz .profile v1.0/notes .a.c].map { |name| File.extname(name) }
    assert_equal %w[x.tar .profile], %w[x.tar.gz .profile].map { |name| File.basename(name, '.*') }
  end

  def test_join_puts_one_slash_at_each_joint
    assert_equal 'a/b/c/d/', File.join('a/', '/b', ['c', ['d']], '')
    assert_raise(TypeError) { File.join('a', nil) }
  end

  def test_expand_path_works_by_spelling
    assert_equal '/a/d', File.expand_path('../c/.././d/', '/a/b')
    assert_equal '/', File.expand_path('../../..', '/a')
    assert_equal File.join(Dir.pwd, 'x/..y'), File.expand_path('..y', 'x')
    assert_equal "/home/me/bin\n",
                 output_of('ENV["HOME"] = "/home/me"; puts File.expand_path("~/bin")')
  end

  def test_a_null_byte_cannot_shorten_a_name
    create('secret')
    assert_raise(ArgumentError) { File.exist?("secret\0.txt") }
    assert_raise(ArgumentError) { File.read("secret\0.txt") }
  end

  def test_tainted_names_are_refused_under_safe
    error = Thread.new { $SAFE = 1; File.open('x'.taint) rescue $! }.value
    assert_kind_of SecurityError, error
  end

  # An object whose conversion to +text+ replaces the bytes of +victim+.
  def replacing(victim, text)
    Class.new { define_method(:to_str) { victim.replace('gone') && text } }.new
  end

  def test_converting_one_argument_cannot_take_away_the_bytes_of_another
    name = 'a' * 5_000_000
    assert_equal 5_000_001, File.expand_path(name, replacing(name, '/')).size
    suffix = 'a' * 5_000_000
    assert_equal 'base', File.basename(replacing(suffix, 'base'), suffix)
  end
end
