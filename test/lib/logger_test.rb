require File.expand_path('../../support/scratch', __FILE__)
require 'logger'

class LoggerTest < Test::Unit::TestCase
  include InScratch

  def test_messages_below_the_level_are_not_even_built
    logger = Logger.new(File.new('log', 'w'))
    logger.level = Logger::WARN
    logger.datetime_format = 'now '
    logger.info { flunk }
    logger.error('pump') { [:dry] }
    logger.close
    assert_equal "E, [now ##{$$}] ERROR -- pump: [:dry]\n", File.read('log')
  end

  def test_full_files_are_rotated_and_the_oldest_dropped
    logger = Logger.new('log', 3, 200)
    %w[a b c d].each { |letter| logger << letter * 201 }
    logger.close
    assert_equal %w[d c b], Dir['*'].sort.map { |name| File.read(name)[-1, 1] }
  end
end
