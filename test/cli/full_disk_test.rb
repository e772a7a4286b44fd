require File.expand_path('helper', File.dirname(__FILE__))

# Writes that fail. A limit on the size of files stands in for a full disk, which needs root.
class FullDiskTest < Test::Unit::TestCase
  include CommandHelper

  # ulimit counts blocks of 512 bytes.
  def rbshim_with_limit(blocks, *arguments)
    arguments << { 'XDG_CACHE_HOME' => path('cache') }
    execute('sh', '-c', %(ulimit -f #{blocks}; exec "$@"), 'sh', RBSHIM, *arguments)
  end

  def test_file_that_cannot_be_copied_whole_is_named
    write_gem('test/data' => 'x' * 600)
    assert_match %r{File too large - .*/test/data$},
                 assert_exit(2, rbshim_with_limit(1, 'test', 'gem')).err
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_compiler_without_room_is_not_blamed_on_the_gem
    write_gem('ext/answer.c' => source + "char table[100000] = {1};\n")
    assert_match 'rbshim: the build could not write its files',
                 assert_exit(2, rbshim_with_limit(100, 'test', 'gem')).err
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_check_without_room_is_not_taken_for_a_no
    check = "$defs << '-DROOM=42' if try_compile('char table[2000000] = {1};')"
    body = "\n#ifndef ROOM\n#define ROOM 0\n#endif\nreturn INT2FIX(ROOM);"
    write_gem('ext/extconf.rb' => extconf('answer', check), 'ext/answer.c' => source(body))
    assert_match 'rbshim: the build could not write its files',
                 assert_exit(2, rbshim_with_limit(2000, 'test', 'gem')).err
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_report_that_cannot_be_written_fails_the_run
    write_gem
    assert_match 'No space left on device - /dev/full',
                 assert_exit(2, rbshim('test', 'gem', '--junit', '/dev/full')).err
  end
end
