require File.expand_path('../../support/scratch', __FILE__)
require 'fileutils'
require 'find'
require 'ftools'

class FileUtilsTest < Test::Unit::TestCase
  include InScratch

  def tree(root)
    paths = []
    Find.find(root) { |path| File.basename(path) == 'pruned' ? Find.prune : paths << path }
    paths.sort
  end

  def test_a_copied_tree_keeps_its_links_and_times
    File.utime(5, 5, create('from/deep/leaf', 'green'))
    File.symlink('deep', 'from/link')
    create('from/pruned/hidden')
    FileUtils.cp_r('from', 'to', :preserve => true)
    assert_equal %w[to to/deep to/deep/leaf to/link], tree('to')
    assert_equal ['deep', 5], [File.readlink('to/link'), File.mtime('to/deep/leaf').to_i]
    assert FileUtils.identical?('from/deep/leaf', 'to/deep/leaf')
  end

  def test_removing_a_tree_spares_what_its_links_point_to
    create('kept/file')
    FileUtils.mkdir_p('doomed/a/b')
    FileUtils.ln_s('../kept', 'doomed')
    FileUtils.rm_r('doomed', :secure => true)
    assert_equal %w[. ./kept ./kept/file], tree('.')
  end

  def test_only_force_forgives_a_missing_file
    assert_raise(Errno::ENOENT) { FileUtils.rm('absent') }
    assert_equal ['absent'], FileUtils.rm_f('absent')
  end

  def test_a_file_is_never_copied_over_itself
    assert_raise(ArgumentError) { FileUtils.cp(create('only', 'copy'), '.') }
    assert_equal 'copy', File.read('only')
  end

  def test_a_list_goes_into_a_directory
    FileUtils.mkdir('bin')
    FileUtils.touch(%w[a b])
    FileUtils.install('a', 'bin/tool', :mode => 0711)
    FileUtils.mv(%w[a b], 'bin')
    assert_equal [%w[bin bin/a bin/b bin/tool], 0100711], [tree('bin'), File.stat('bin/tool').mode]
  end

  def test_a_dry_run_only_talks
    assert_equal "mkdir -p -m 700 a/b\nrm -rf x y\n",
                 output_of('require "fileutils"; include FileUtils::DryRun
                            mkdir_p "a/b", :mode => 0700; rm_rf %w[x y]')
    assert_equal [], Dir['*']
  end

  def test_unknown_options_are_named
    assert_error(ArgumentError, 'no such option: quickly') { FileUtils.rm('x', :quickly => true) }
  end

  def test_ftools_commands_accept_a_directory_as_target
    File.makedirs('a/b')
    File.copy(create('note', 'text'), 'a')
    File.move('note', 'a/b')
    assert File.compare('a/note', 'a/b/note')
    File.safe_unlink('a/note', 'absent')
    assert_equal %w[a a/b a/b/note], tree('a')
  end
end
