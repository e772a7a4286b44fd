require 'test/unit'
require 'stringio'

class StringIOTest < Test::Unit::TestCase
  def test_writing_overwrites_then_extends_the_given_string
    text = 'abcd'
    io = StringIO.new(text)
    io.pos = 2
    assert_equal 3, io.write('XYZ')
    io.seek(2, IO::SEEK_END)
    io.putc ?!
    assert_equal "abXYZ\0\0!", text
  end

  def test_writing_leaves_copies_of_the_string_alone
    io = StringIO.new('a' * 100)
    copy, line = io.string.dup, io.gets
    io.rewind
    io << 'b'
    assert_equal ['a' * 100] * 2, [copy, line]
  end

  def test_the_string_can_be_written_to_itself
    io = StringIO.new('abc', 'a')
    io.write(io.string)
    assert_equal 'abcabc', io.string
  end

  def test_lines_end_at_any_separator
    io = StringIO.new("one--two\n\n\nthree\nfour")
    assert_equal ['one--', "two\n\n", "\n", "three\nfour", nil],
                 [io.gets('--'), io.gets(''), io.gets, io.gets(nil), io.gets]
    io.rewind
    assert_equal 5, io.readlines.size
    assert_equal 5, io.lineno
  end

  def test_only_a_read_with_a_length_is_nil_at_the_end
    io = StringIO.new('abc')
    buffer = 'old'
    assert_same buffer, io.read(2, buffer)
    assert_equal ['ab', 'c', '', nil], [buffer, io.read, io.read, io.read(1)]
    assert_raise(EOFError) { io.readchar }
    io.rewind
    assert_equal ['', 'abc', nil], [io.read(0), io.read, io.read(0)]
  end

  def test_ungetc_replaces_the_previous_byte_or_prepends
    io = StringIO.new('ab')
    io.getc
    io.ungetc(?y)
    io.ungetc(?x)
    assert_equal 'xyb', io.read
  end

  def test_a_string_that_shrinks_leaves_the_stream_at_its_end
    io = StringIO.new('abcdef')
    io.read(4)
    io.string.replace('a')
    assert_equal [true, nil, nil], [io.eof?, io.getc, io.gets]
  end

  def test_the_mode_limits_what_can_be_done
    assert_raise(IOError) { StringIO.new('a'.freeze).write('b') }
    assert_raise(Errno::EACCES) { StringIO.new('a'.freeze, 'w') }
    assert_raise(IOError) { StringIO.new('a', 'w').read }
    assert StringIO.open('a') { |io| io }.closed?
  end

  def test_copies_share_the_position
    io = StringIO.new('ab')
    copy = io.dup
    io.getc
    assert_equal 'b', copy.read
  end

  def test_impossible_positions_are_refused
    io = StringIO.new('a')
    assert_raise(Errno::EINVAL) { io.seek(-2, IO::SEEK_END) }
    assert_raise(Errno::EINVAL) { io.truncate(-1) }
    io.pos = 2**63 - 1
    assert_raise(Errno::EINVAL) { io.seek(1, IO::SEEK_CUR) }
  end
end
