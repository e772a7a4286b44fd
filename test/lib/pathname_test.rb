require File.expand_path('../../support/scratch', __FILE__)
require 'pathname'

class PathnameTest < Test::Unit::TestCase
  include InScratch

  def test_adding_resolves_leading_dots_only
    sums = [%w[x/y ../z], %w[x ../..], %w[/ ../z], %w[x /z], %w[. y/../z]]
    sums.map! { |left, right| Pathname(left) + right }
    assert_equal %w[x/z .. /z /z y/../z], sums.map { |path| path.to_s }
  end

  def test_cleanpath_can_allow_for_links
    path = Pathname('./x//y/../z/')
    assert_equal %w[x/z x/y/../z/], [path.cleanpath.to_s, path.cleanpath(true).to_s]
  end

  def test_relative_path_from
    assert_equal Pathname('../../lib/x'),
                 Pathname('/p/lib/x').relative_path_from(Pathname('/p/test/unit'))
    assert_raise(ArgumentError) { Pathname('/p').relative_path_from(Pathname('p')) }
  end

  def test_ascend_ends_at_the_root
    assert_equal %w[/p/q /p /], Pathname('/p/q').enum_for(:ascend).map { |path| path.to_s }
  end

  def test_realpath_follows_links_before_dots
    create('real/inner/file', 'found')
    File.symlink('real/inner', 'link')
    File.symlink('loop', 'loop')
    assert_equal Pathname.pwd + 'real', Pathname('link/..').realpath
    assert_equal ['found'], Pathname('link').children.map { |child| child.read }
    assert_raise(Errno::ELOOP) { Pathname('loop').realpath }
  end
end
