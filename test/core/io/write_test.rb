require File.expand_path('../../../support/scratch', __FILE__)

class IOWriteTest < Test::Unit::TestCase
  include InScratch

  def written(&block)
    File.open('output', 'w', &block)
    File.read('output')
  end

  def test_puts_flattens_arrays_and_stops_at_cycles
    cycle = [:loop]
    cycle << cycle
    assert_equal "1\nnil\nx\n\nloop\n[...]\n",
                 written { |file| file.puts 1, [nil, ["x\n"]], '', cycle }
  end

  def test_print_uses_the_output_separators
    assert_equal 'a+nil;b;', output_of('$, = "+"; $\ = ";"; print "a", nil; $_ = "b"; print')
  end

  def test_formatted_and_single_byte_output
    assert_equal '007AB',
                 written { |file| file.printf('%03d', 7); file.putc(321); file.putc('BC') }
  end

  def test_kernel_printing_goes_to_any_object_with_write
    script = 'class Shout; def write(x) STDOUT.write(x.to_s.upcase) end end
              $stdout = Shout.new; p :a; puts "b"; printf("%s", "c"); :d.display'
    assert_equal ":A\nB\nCD", output_of(script)
    assert_error(TypeError, '$stdout must have write method, Fixnum given') { $stdout = 1 }
  end

  def test_output_waits_in_the_buffer_unless_synchronous
    File.open('output', 'w') do |file|
      file << 'held'
      assert_equal '', File.read('output')
      file.sync = true
      file << ' sent'
      assert_equal 'held sent', File.read('output')
    end
  end

  def test_reads_and_writes_share_one_position
    [false, true].each do |synchronous|
      File.open(create('both', '0123456789'), 'r+') do |file|
        file.sync = synchronous
        file.read(2)
        file.write('ab')
        assert_equal [4, '45'], [file.pos, file.read(2)]
        file.write('c' * 9000)
        assert_equal 9006, file.pos
        file.seek(1)
        assert_equal '1ab45c', file.read(6)
      end
    end
  end

  def test_append_starts_at_the_end
    File.open(create('log', 'one'), 'a') do |file|
      assert_equal [3, 6], [file.pos, (file << 'two').pos]
    end
  end

  def test_a_duplicate_outlives_its_original
    original = File.new(create('input', "a\nb\n"))
    original.gets
    copy = original.dup
    original.close
    assert_equal ["b\n", 2, 'input'], [copy.gets, copy.lineno, copy.path]
    copy.close
  end

  def test_children_follow_a_reopened_standard_stream
    script = 'saved = STDOUT.dup; print "a"; STDOUT.reopen("log", "w"); print "b"
              system("echo c"); STDOUT.reopen(saved); print "d"'
    assert_equal ['ad', "bc\n"], [output_of(script), File.read('log')]
  end

  def test_reopen_keeps_the_descriptor_number
    File.open(create('first', '1')) do |file|
      number = file.fileno
      file.reopen(create('second', '2'))
      assert_equal [number, '2', '#<File:second>'], [file.fileno, file.read, file.inspect]
    end
  end

  def test_reopening_a_read_only_file_never_truncates
    File.open(create('kept', 'text'), File::RDONLY | File::CREAT) do |file|
      assert_equal 'text', file.reopen('kept').read
    end
  end

  def test_unflushed_files_are_written_at_exit
    output_of('File.new("late", "w") << "kept"')
    assert_equal 'kept', File.read('late')
  end
end
