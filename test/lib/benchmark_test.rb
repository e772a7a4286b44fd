require 'test/unit'
require 'benchmark'

class BenchmarkTest < Test::Unit::TestCase
  TIMES = Benchmark::Tms.new(1.0, 2.0, 3.0, 4.0, 5.0, 'label')

  # What the block prints, with every time replaced by T.
  def printed
    original, $stdout = $stdout, Class.new(String) { alias_method :write, :<< }.new
    yield
    String.new($stdout).gsub(/ *\d+\.\d+/, ' T')
  ensure
    $stdout = original
  end

  def test_times_are_combined_one_by_one
    assert_equal [nil, 2.0, 4.0, 6.0, 8.0, 10.0], (TIMES + TIMES).to_a
    assert_equal 5.0, (TIMES / 2).total
  end

  def test_format_has_a_directive_for_each_time
    assert_equal "  1.000000   2.000000  10.000000 (  5.000000)\n", TIMES.to_s
    assert_equal 'label 3.0 4 (5.0) 7', TIMES.format('%n %.1U %.0Y %.1r %d', 7)
  end

  def test_measure_covers_at_least_the_time_slept
    assert_operator Benchmark.measure { sleep 0.02 }.real, :>, 0.01
  end

  def test_bm_prints_a_row_for_each_item_and_summary
    text = printed { Benchmark.bm(3, 'sum') { |table| [table.report('one') {}] } }
    assert_equal "   #{Benchmark::CAPTION}one T T T ( T)\nsum T T T ( T)\n", text
  end

  def test_bmbm_rehearses_every_item_first
    runs = []
    printed { Benchmark.bmbm { |table| [1, 2].each { |item| table.report { runs << item } } } }
    assert_equal [1, 2, 1, 2], runs
  end
end
