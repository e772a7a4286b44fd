require File.expand_path('../../support/scratch', File.dirname(__FILE__))

class CollectorSettingsTest < Test::Unit::TestCase
  include Scratch

  UNSET = { 'RBSHIM_GC_STRESS' => nil, 'RBSHIM_GC_GENERATIONAL' => nil,
            'RUBY_GC_HEAP_INIT_SLOTS' => nil }
  CHURN = '300_000.times { Object.new }'

  def ruby(script, environment)
    execute(RUBY, '-e', script, UNSET.merge(environment))
  end

  def figure(name, script, environment = {})
    assert_exit(0, ruby("#{script}; print GC.stat(:#{name})", environment)).out.to_i
  end

  def test_more_initial_slots_mean_fewer_collections
    assert_operator figure('count', CHURN), :>=, 4
    assert_equal 0, figure('count', CHURN, 'RUBY_GC_HEAP_INIT_SLOTS' => '1000000')
  end

  def test_a_tiny_heap_still_works
    assert_operator figure('count', CHURN, 'RUBY_GC_HEAP_INIT_SLOTS' => '1'), :>, 100
  end

  def test_a_larger_growth_factor_means_fewer_major_collections
    counts = %w[1.2 8].map do |factor|
      figure('major_gc_count', 'Array.new(600_000) { Object.new }',
             'RUBY_GC_HEAP_GROWTH_FACTOR' => factor)
    end
    assert_operator counts[0], :>, counts[1]
  end

  def test_the_malloc_limit_brings_collections_forward
    script = '2000.times { |i| Regexp.new("a#{i}") =~ "" }'
    assert_operator figure('count', script, 'RUBY_GC_MALLOC_LIMIT' => '100000'), :>,
                    figure('count', script) + 5
  end

  def test_generations_can_be_turned_off
    assert_operator figure('minor_gc_count', CHURN), :>, 0
    assert_equal 0, figure('minor_gc_count', CHURN, 'RBSHIM_GC_GENERATIONAL' => '0')
  end

  def test_the_log_has_a_line_for_each_collection
    ruby("#{CHURN}; GC.start; GC.compact", 'RBSHIM_GC_LOG' => path('gc.log'))
    lines = read('gc.log').split("\n")
    assert_match(/\Agc cause=allocation kind=minor pause_ms=\d+\.\d{3} live=\d+ freed=\d{5}\z/,
                 lines.first)
    assert_equal ['cause=request kind=full', 'cause=request kind=compacting'],
                 lines.last(2).map { |line| line.split[1, 2].join(' ') }
    assert_match(/\Agc cause=request/, ruby('GC.start', 'RBSHIM_GC_LOG' => '1').err)
  end

  def test_a_bad_value_is_refused_by_name
    { 'RUBY_GC_HEAP_INIT_SLOTS' => %w[0 -5 many 1e6], 'RUBY_GC_HEAP_GROWTH_FACTOR' => %w[1 1,5 nan],
      'RUBY_GC_MALLOC_LIMIT' => %w[8M 99999999999999999999], 'RBSHIM_GC_GENERATIONAL' => %w[off],
      'RBSHIM_GC_STRESS' => %w[yes], 'RBSHIM_GC_LOG' => %w[no/such/folder] }.each do |name, values|
      values.each do |value|
        finished = assert_exit(2, ruby('print 1', name => value))
        assert_equal ['', %(rbshim: #{name} is "#{value}", but must be)],
                     [finished.out, finished.err[/.*must be/]]
      end
    end
  end

  def test_finalizers_run_at_exit
    script = '$kept = "x"; ObjectSpace.define_finalizer($kept, proc { print "finalized" }); ' \
             'at_exit { print "exit " }'
    assert_equal 'exit finalized', ruby(script, {}).out
  end
end
