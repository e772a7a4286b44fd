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

  def test_an_audited_gem_is_tested_with_generations_on
    write_gem('test/test_answer.rb' =>
                suite_of('assert_equal [42, 1], [answer, GC.stat(:generational)]'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
    assert_equal '1', rbshim('run', '-e', 'print GC.stat(:generational)').out
  end

  %w[unguarded-pointer-1 unregistered-global-1].each do |name|
    define_method("test_the_fault_of_#{name}_is_forgiven_under_stress") do
      assert_exit 0,
                  rbshim('test', "#{PROJECT}/test/gems/check/#{name}", '--stress', '--verify-heap')
    end
  end

  def test_the_example_passes_with_a_collection_at_every_allocation
    assert_totals '8 tests, 17 assertions, 0 failures, 0 errors',
                  rbshim('test', "#{PROJECT}/examples/soundex", '--stress')
  end
end
