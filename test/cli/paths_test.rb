require File.expand_path('helper', File.dirname(__FILE__))

# Folders and files as people name and save them.
class PathsTest < Test::Unit::TestCase
  include CommandHelper

  ODD = "it's \"a\" $(touch oops) `b` #c; [d]* \\e caf\303\251 \377"

  def test_odd_characters_in_the_gem_the_cache_and_a_test_file
    write_gem({ 'test/test_answer.rb' => nil,
                "test/test_#{ODD}.rb" => suite_of('assert_nil answer') }, ODD)
    finished = rbshim('test', ODD, 'XDG_CACHE_HOME' => path("cache #{ODD}"))
    assert_totals '1 tests, 1 assertions, 1 failures, 0 errors', finished
    assert finished.out.include?("[#{ODD}/test/test_#{ODD}.rb:3]"), finished.out
    assert_equal '', execute('find', '.', '-name', 'oops').out
  end

  def test_odd_characters_in_the_name_of_a_c_file
    name = "ext/-it's a $(shell touch oops) `touch oops` #c;d:e.c"
    write_gem('ext/answer.c' => nil, name => source)
    assert_totals ONE_PASS, rbshim('test', 'gem')
    write_gem('ext/answer.c' => nil, name => source('return absent;'))
    assert_match '`touch oops` #c;d:e.c:3:', assert_exit(2, rbshim('build', 'gem')).err
    assert_equal '', execute('find', '.', '-name', 'oops').out
  end

  def test_names_that_cannot_work_are_refused
    write_gem('ext/a"b.c' => '')
    assert_match 'Rename "./a\"b.c"', assert_exit(2, rbshim('build', 'gem')).err
    finished = rbshim('build', 'gem', 'XDG_CACHE_HOME' => path('a:b'))
    assert_match 'cannot hold the colon', assert_exit(2, finished).err
  end

  def test_read_only_folder_is_tested_and_left_as_it_was
    write_gem('test/data' => 'old',
              'test/test_answer.rb' => suite_of("assert open('test/data', 'w') { answer }"))
    execute('chmod', '-R', 'a-w', 'gem')
    before = execute('ls', '-lR', '--full-time', 'gem').out
    assert_totals ONE_PASS, rbshim('test', 'gem')
    assert_equal before, execute('ls', '-lR', '--full-time', 'gem').out
  end

  def test_links_are_followed_but_never_written_through
    write('elsewhere/answer.c' => source, 'elsewhere/data' => 'old')
    write_gem('ext/answer.c' => nil,
              'test/test_answer.rb' => suite_of("assert open('self/data', 'w') { answer }"))
    { 'gem/ext/answer.c' => '../../elsewhere/answer.c', 'gem/data' => path('elsewhere/data'),
      'gem/self' => '.', 'gem/up' => '..', 'gem/dangling' => 'nowhere',
      'alias' => 'gem' }.each { |link, target| File.symlink(target, path(link)) }
    assert_totals ONE_PASS, rbshim('test', 'alias')
    assert_equal 'old', read('elsewhere/data')
  end

  def test_crlf_and_byte_order_marks
    files = { 'ext/extconf.rb' => extconf, 'ext/answer.c' => source.gsub(/^ +/, ''),
              'ext/depend' => "answer.o: answer.c \\\n $(hdrdir)/ruby.h\n",
              'test/test_answer.rb' => suite_of }
    write_gem(files.merge(files) { |_, text, _| "\357\273\277" + text.chomp.gsub("\n", "\r\n") })
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_utf16_source_is_named
    write_gem('ext/answer.c' => "\377\376" + source.gsub(/./m) { |character| "#{character}\0" })
    assert_match 'gem/ext/answer.c is saved as UTF-16', assert_exit(2, rbshim('build', 'gem')).err
  end

  def test_utf16_without_a_mark_is_named
    write_gem('ext/answer.c' => source.gsub(/./m) { |character| "#{character}\0" })
    assert_match 'gem/ext/answer.c is saved as UTF-16', assert_exit(2, rbshim('build', 'gem')).err
  end

  def test_latin1_and_euc_jp_bytes_are_kept
    bytes = "caf\351 \311\275"
    write_gem('ext/answer.c' => source(%[return rb_str_new2("#{bytes}"); // #{bytes}]),
              'test/test_answer.rb' => suite_of(%[assert_equal "#{bytes}", answer]))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_shift_jis_that_reads_as_a_backslash_is_named
    write_gem('ext/answer.c' => source(%[return rb_str_new2("\225\\");]))
    assert_match 'gem/ext/answer.c:3 has a Shift_JIS', assert_exit(2, rbshim('build', 'gem')).err
    write_gem('test/test_answer.rb' => suite_of(%[assert_equal 2, "\225\\".size]))
    assert_match 'test_answer.rb:3 has a Shift_JIS', assert_exit(1, rbshim('test', 'gem')).err
    assert_totals ONE_PASS, rbshim('test', 'gem', 'RUBYOPT' => '-Ks')
  end

  def test_ruby_with_carriage_returns_alone_is_named
    write_gem('test/test_answer.rb' => "# A comment\r" + suite_of.tr("\n", "\r"))
    assert_match 'test_answer.rb ends its lines with CR', assert_exit(1, rbshim('test', 'gem')).err
  end

  def test_cache_inside_the_gem_is_not_copied_into_itself
    write_gem({}, '.')
    2.times { assert_totals ONE_PASS, rbshim('test') }
    assert_equal [], Dir[path('cache/rbshim/*/source/cache/rbshim')]
  end
end
