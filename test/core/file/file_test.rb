require File.expand_path('../../../support/scratch', __FILE__)

class FileOperationsTest < Test::Unit::TestCase
  include InScratch

  def test_status_describes_a_file_and_lstat_its_link
    File.symlink(create('real', 'four'), 'link')
    assert_equal [4, 'file', 'link'],
                 [File.stat('link').size, File.stat('link').ftype, File.ftype('link')]
    assert_equal 'real', File.readlink('link')
    assert File.identical?('real', 'link')
    assert File.lstat('link').dup.symlink?
  end

  def test_questions_about_a_missing_file_are_answered_no
    assert_equal [false, false, false, nil],
                 %w[exist? zero? readable? size?].map { |name| FileTest.send(name, 'absent') }
    assert_raise(Errno::ENOENT) { File.size('absent') }
  end

  def test_changes_apply_to_every_file_named
    names = [create('a'), create('b')]
    assert_equal 2, File.chmod(0750, *names)
    assert_equal 2, File.utime(Time.at(1000), Time.at(2000), *names)
    assert_equal [0100750, 1000, 2000],
                 [File.stat('b').mode, File.atime('b').to_i, File.mtime('b').to_i]
    assert_equal 2, File.delete(*names)
  end

  def test_a_bad_name_stops_a_deletion_before_it_starts
    assert_raise(TypeError) { File.delete(create('kept'), nil) }
    assert File.file?('kept')
  end

  def test_a_failed_rename_names_both_files
    assert_error(Errno::ENOENT, 'No such file or directory - old or new') do
      File.rename('old', 'new')
    end
  end

  def test_creation_obeys_the_umask
    previous = File.umask(027)
    assert_equal 0100640,
                 File.open('fresh', File::WRONLY | File::CREAT, 0666) { |file| file.stat.mode }
  ensure
    File.umask(previous)
  end

  def test_truncate_counts_buffered_output
    File.open('cut', 'w') { |file| (file << 'abcdef').truncate(2) }
    assert_equal 'ab', File.read('cut')
  end

  def test_a_lock_is_waited_for_without_stopping_its_holder
    File.open(create('lock')) do |holder|
      File.open('lock') do |rival|
        holder.flock(File::LOCK_EX)
        assert_equal false, rival.flock(File::LOCK_SH | File::LOCK_NB)
        waiter = Thread.new { rival.flock(File::LOCK_EX) }
        holder.flock(File::LOCK_UN)
        assert_equal 0, waiter.value
      end
    end
  end

  def test_kernel_test_takes_a_letter
    File.utime(0, 0, create('old', 'x'))
    assert_equal [true, false, 1, true],
                 [test(?f, 'old'), test(?d, 'old'), test(?s, 'old'), test(?<, 'old', create('new'))]
  end

  def test_a_directory_is_read_until_closed
    create('box/item')
    directory = Dir.new('box')
    assert_equal %w[. .. item], directory.sort
    directory.close
    assert_error(IOError, 'closed directory') { directory.read }
    assert_raise(Errno::ENOTEMPTY) { Dir.rmdir('box') }
  end

  def test_chdir_returns_after_an_exception
    Dir.mkdir('away')
    home = Dir.pwd
    assert_error(RuntimeError, 'away') { Dir.chdir('away') { raise File.basename(Dir.pwd) } }
    assert_equal home, Dir.pwd
  end
end
