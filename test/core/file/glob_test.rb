require File.expand_path('../../../support/scratch', __FILE__)

class GlobTest < Test::Unit::TestCase
  include InScratch

  def setup
    super
    %w[top.c .rc src/a.c src/b.h src/src/c.c .git/d.c odd/[x].c].each { |path| create(path) }
    File.symlink('src', 'link')
  end

  def test_two_stars_enter_neither_links_nor_hidden_directories
    assert_equal %w[odd/[x].c src/a.c src/src/c.c top.c], Dir['**/*.c'].sort
    assert_equal %w[.git/d.c], Dir.glob('**/d.c', File::FNM_DOTMATCH)
  end

  def test_a_trailing_slash_asks_for_directories
    assert_equal %w[link/ odd/ src/], Dir['*/'].sort
    assert_equal %w[src/ src/src/], Dir['src/**/'].sort
  end

  def test_a_file_reached_in_two_ways_is_listed_once
    assert_equal %w[src/src/c.c], Dir['**/src/**/c.c']
  end

  def test_braces_keep_their_order
    assert_equal %w[src/b.h src/a.c top.c], Dir['{src/?.{h,c},top.c,absent}']
  end

  def test_a_backslash_quotes
    assert_equal ['odd/[x].c'], Dir['odd/\[x\].c']
    assert_equal [], Dir['odd/[x].c']
  end

  def test_folding_case_applies_to_plain_names_too
    assert_equal ['src/a.c'], Dir.glob('SRC/A.c', File::FNM_CASEFOLD)
  end

  def test_fnmatch_flags
    assert File.fnmatch('*.[a-c]', 'x/y.c')
    assert !File.fnmatch('*.[a-c]', 'x/y.c', File::FNM_PATHNAME)
    assert File.fnmatch('**/[!x].C', 'w/x/y.c', File::FNM_PATHNAME | File::FNM_CASEFOLD)
    assert !File.fnmatch('*', '.rc')
    assert File.fnmatch('\*', '\rc', File::FNM_NOESCAPE)
  end

  def test_many_stars_do_not_take_exponential_time
    assert !File.fnmatch('*a' * 40 + 'b', 'a' * 200)
  end

  def test_braces_nest_only_so_far
    assert_equal %w[top.c], Dir.glob('{' * 256 + 'top.c' + '}' * 256)
    assert_raise(ArgumentError) { Dir.glob('{' * 10_000 + 'top.c' + '}' * 10_000) }
  end
end
