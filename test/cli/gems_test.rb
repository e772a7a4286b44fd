require File.expand_path('helper', File.dirname(__FILE__))

# The whole gems of test/gems/run, and the example.
class GemsTest < Test::Unit::TestCase
  include CommandHelper

  GEMS = "#{PROJECT}/test/gems/run"

  File.readlines("#{GEMS}/EXPECTED.tsv").drop(1).each do |row|
    name, tests, assertions = row.split
    totals = "#{tests} tests, #{assertions} assertions, 0 failures, 0 errors"

    define_method("test_#{name}_passes_plainly_and_under_stress") do
      assert_totals totals, rbshim('test', "#{GEMS}/#{name}")
      assert_totals totals, rbshim('test', "#{GEMS}/#{name}", '--stress=1000', '--verify-heap')
    end
  end

  def test_the_example_passes_with_a_collection_at_every_allocation
    assert_totals '8 tests, 17 assertions, 0 failures, 0 errors',
                  rbshim('test', "#{PROJECT}/examples/soundex", '--stress')
  end
end
