require File.expand_path('../../../support/scratch', __FILE__)

class IOReadTest < Test::Unit::TestCase
  include InScratch

  def reading(text, &block)
    File.open(create('input', text), &block)
  end

  def test_read_tells_the_end_from_an_empty_request
    reading('tide') do |file|
      assert_equal ['tid', '', 'e', nil, nil, ''],
                   [3, 0, 3, 3, 0, nil].map { |length| file.read(length) }
      assert_error(ArgumentError, 'negative length -2 given') { file.read(-2) }
    end
  end

  def test_read_fills_the_given_string_and_taints_it
    buffer = 'a much longer text'
    reading('ebb') { |file| assert_same buffer, file.read(10, buffer) }
    assert_equal 'ebb', buffer
    assert buffer.tainted?
  end

  def test_a_large_read_continues_from_what_is_buffered
    text = (1..20_000).to_a.join(',')
    reading(text) do |file|
      assert_equal text, file.read(7) + file.read(50_000) + file.gets(',') + file.read
    end
  end

  def test_a_file_can_be_read_further_after_it_grows
    reading('old') do |file|
      assert_equal ['old', true], [file.read, file.eof?]
      File.open('input', 'a') { |tail| tail << 'new' }
      assert_equal 'new', file.read
    end
  end

  def test_a_separator_may_straddle_two_buffers
    head = 'x' * 4095
    reading("#{head}<->tail") { |file| assert_equal ["#{head}<->", 'tail'], file.readlines('<->') }
  end

  def test_paragraphs_lose_their_extra_newlines
    create('input', "\n\none\ntwo\n\n\n\nthree\n")
    assert_equal ["one\ntwo\n\n", "three\n"], IO.readlines('input', '')
  end

  def test_gets_sets_the_last_line_and_its_number
    reading("north\nsouth\n") do |file|
      file.lineno = 40
      file.gets
      assert_equal ["north\n", 41], [$_, $.]
      file.rewind
      assert_equal [0, "north\nsouth\n", nil, nil], [file.lineno, file.gets(nil), file.gets, $_]
      assert_error(EOFError, 'end of file reached') { file.readline }
    end
  end

  def test_pushed_back_bytes_come_first
    reading('sand') do |file|
      assert_error(IOError, 'unread stream') { file.ungetc(?x) }
      file.getc
      file.ungetc(?r)
      file.ungetc(?b)
      assert_equal 'brand', file.gets
    end
  end

  def test_characters_follow_kcode
    previous, $KCODE = $KCODE, 'u'
    reading("a\303\251z") { |file| assert_equal ['a', "\303\251", 'z'], file.each_char.to_a }
  ensure
    $KCODE = previous
  end

  def test_class_read_takes_a_length_an_offset_or_a_command
    assert_equal 'cde', IO.read(create('input', 'abcdefg'), 3, 2)
    assert_equal "piped\n", IO.read('|echo piped')
  end

  def test_sysread_refuses_to_skip_buffered_bytes
    reading('abcdef') do |file|
      assert_equal [4, 'ef'], [file.sysseek(4), file.sysread(9)]
      file.rewind
      file.getc
      assert_error(IOError, 'sysread for buffered IO') { file.sysread(1) }
    end
  end

  def test_misuse_names_the_state_of_the_stream
    file = File.new('output', 'w')
    assert_error(IOError, 'not opened for reading') { file.gets }
    file.close
    assert_error(IOError, 'closed stream') { file.gets }
    assert_error(IOError, 'uninitialized stream') { IO.allocate.gets }
    assert_error(ArgumentError, 'illegal access mode rx') { File.new('output', 'rx') }
    assert_raise(TypeError) { open(0) }
    assert_error(Errno::ENOENT, 'No such file or directory - absent') { File.new('absent') }
  end

  def test_forgotten_files_are_closed_when_descriptors_run_out
    script = 'Process.setrlimit(Process::RLIMIT_NOFILE, 40)
              300.times { File.new(ARGV[0]); IO.pipe; Dir.new(".") }; print :done'
    assert_equal 'done', output_of(script, create('input'))
  end
end
