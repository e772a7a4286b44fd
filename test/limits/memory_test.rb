require File.expand_path('../support/address_space', File.dirname(__FILE__))
require File.expand_path('../support/scratch', File.dirname(__FILE__))

# Scripts that really run out of address space.
class MemoryTest < Test::Unit::TestCase
  include Scratch

  # Small enough to fill quickly.
  KILOBYTES = 60_000

  def output_under(kilobytes, script)
    finished = execute('/bin/sh', '-c', "ulimit -v #{kilobytes} && exec \"$@\"", 'sh',
                       RUBY, '-e', script, 'RBSHIM_GC_VERIFY' => '1', 'RBSHIM_GC_STRESS' => '0')
    assert_exit(0, finished).out
  end

  # The handler allocates while all that was hoarded is still held.
  def assert_recovers(item, handler = '')
    assert_equal "rescued 1000\n5000000\n", output_under(KILOBYTES, <<-RUBY)
      hoard = Array.new(64) { [] }
      begin
        loop { hoard.each { |list| list << (#{item}) } }
      rescue NoMemoryError
        puts "rescued \#{Array.new(1000) { |index| index.to_s * 50 }.size}"
        #{handler}
      end
      hoard.each { |list| list.clear }
      GC.start
      puts Thread.new { 'x' * 5_000_000 }.value.size
    RUBY
  end

  def test_one_request_for_too_much_is_rescued
    script = 'begin; "x" * 2**55; rescue NoMemoryError => e; print e.message; end'
    assert_equal 'failed to allocate memory', execute(RUBY, '-e', script).out
  end

  unless AddressSpace.sanitized?
    { 'objects' => 'Object.new', 'strings' => '"x" * 1000', 'hashes' => '{ 1 => [2] }',
      'bignums' => '1 << 50_000', 'regexps' => 'Regexp.new("a" * 2000).tap { |r| r =~ "" }'
    }.each do |name, item|
      define_method("test_a_script_carries_on_after_too_many_#{name}") { assert_recovers item }
    end

    def test_a_script_carries_on_after_too_many_threads
      assert_recovers 'Thread.new { sleep }', 'hoard.flatten.each { |thread| thread.kill.join }'
    end

    def test_the_stack_can_still_grow_when_the_heap_has_taken_the_rest
      recursion = 'def deep; deep end; begin; deep; rescue SystemStackError; end'
      assert_recovers '"x" * 100_000', recursion
    end

    def test_a_limit_of_two_gigabytes_is_found
      script = 'begin; "x" * 3_000_000_000; rescue NoMemoryError; print "x" * 3; end'
      assert_equal 'xxx', output_under(2_000_000, script)
    end
  end
end
