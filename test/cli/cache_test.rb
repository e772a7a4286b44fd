require File.expand_path('helper', File.dirname(__FILE__))

# The cache, and runs that are interrupted or that meet.
class CacheTest < Test::Unit::TestCase
  include CommandHelper

  # Ruby that tells its process id, then stalls for as long as the file "stall" exists.
  def stall
    write('stall' => '')
    "open(#{path('pid').inspect}, 'w') { |f| f << $$ }; " \
      "sleep 0.05 while File.exist?(#{path('stall').inspect})"
  end

  def test_cache_is_private_and_clean_empties_it
    write_gem
    assert_exit 0, rbshim('build', 'gem')
    assert_equal 0700, File.stat(path('cache/rbshim')).mode & 0777
    assert_exit 0, rbshim('clean')
    assert_equal %w[. ..], Dir.entries(path('cache/rbshim')).sort
  end

  def test_what_a_test_did_to_the_copy_is_undone
    damage = "assert_equal ['old', false], [File.read('test/data'), File.exist?('litter')]; " \
             "open('test/data', 'w') { |f| f << 'new' }; Dir.mkdir('litter', 0)"
    write_gem('test/data' => 'old', 'test/test_answer.rb' => suite_of(damage))
    2.times { assert_totals ONE_PASS, rbshim('test', 'gem') }
  end

  def test_interrupt_during_a_build_leaves_no_child_and_a_usable_cache
    write_gem('ext/stall.rb' => stall,
              'ext/depend' => "answer.o: slow\nslow:\n\techo half > answer.o\n\t$(RUBY) stall.rb\n")
    run = start_rbshim('test', 'gem')
    grandchild = wait_for_file('pid').to_i
    Process.kill('INT', run)
    finished = finish(run)
    assert_equal [Signal.list['INT'], ''], [finished.status.termsig, finished.err]
    assert_gone grandchild
    File.unlink(path('stall'))
    assert_totals ONE_PASS, rbshim('test', 'gem')
  end

  def test_test_process_does_not_outlive_a_killed_run
    write_gem('test/test_answer.rb' => suite_of("#{stall}; assert true"))
    run = start_rbshim('test', 'gem')
    worker = wait_for_file('pid').to_i
    Process.kill('KILL', run)
    finish(run)
    assert_gone worker
  end

  def test_second_run_waits_for_the_first_and_clean_spares_it
    write_gem('test/test_answer.rb' => suite_of("#{stall}; assert File.exist?('ext/answer.so')"))
    first = start_rbshim('test', 'gem')
    wait_for_file('pid')
    assert_match 'which is in use', assert_exit(0, rbshim('clean')).err
    second = start_rbshim('test', 'gem')
    assert_match 'waiting for another run', wait_for_file(".err-#{second}")
    File.unlink(path('stall'))
    [first, second].each { |run| assert_totals ONE_PASS, finish(run) }
  end
end
