require 'test/unit'
require File.expand_path('../../support/address_space', File.dirname(__FILE__))

# GMP aborts when it runs out of memory, so the runtime has to notice first.
class BignumMemoryTest < Test::Unit::TestCase
  def test_arithmetic_raises_when_there_is_no_room_for_scratch_space
    child = fork do
      large = (1 << 200_000_000) - 1
      other = large - 2
      Process.setrlimit(Process::RLIMIT_AS, AddressSpace.used + 80_000_000)
      refused = [[:*, other], [:divmod, large >> 100_000_000], [:to_s, 36]].all? do |name, operand|
        begin
          large.send(name, operand) && false
        rescue NoMemoryError
          true
        end
      end
      exit!(refused && 2**64 * 2 == 2**65 ? 0 : 1)
    end
    assert_equal 0, Process.wait2(child).last.to_i
  end
end
