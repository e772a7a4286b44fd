require File.expand_path('../../support/scratch', __FILE__)
require 'tempfile'

class TempfileTest < Test::Unit::TestCase
  include InScratch

  def test_a_tempfile_is_private_and_can_be_reopened
    file = Tempfile.new(%w[report .txt], '.')
    file << 'draft'
    assert_equal [5, 0100600], [file.size, file.stat.mode]
    assert_match(/report.*\.txt\z/, file.path)
    file.close
    file.open
    assert_equal 'draft', file.read
    file.close!
    assert_equal [], Dir['*']
  end

  def test_only_its_creator_removes_it_at_exit
    script = 'require "tempfile"; file = Tempfile.new("t", "."); Process.wait(fork {})
              print File.exist?(file.path)'
    assert_equal ['true', []], [output_of(script), Dir['*']]
  end

  def test_a_temporary_directory_goes_with_its_contents
    assert_equal 040700,
                 Dir.mktmpdir('work', '.') { |path| create("#{path}/a/b"); File.stat(path).mode }
    assert_equal [], Dir['*']
  end
end
