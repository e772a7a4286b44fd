require 'test/unit'
require 'strscan'

class StringScannerTest < Test::Unit::TestCase
  def setup
    @scanner = StringScanner.new('width = 80;')
  end

  def test_scanning_advances_and_checking_does_not
    assert_equal ['width', 5, nil],
                 [@scanner.check(/\w+/), @scanner.skip(/\w+/), @scanner.scan(/=/)]
    assert_equal [' = 8', 9, '0;'], [@scanner.scan_until(/\d/), @scanner.pos, @scanner.rest]
  end

  def test_the_last_match_has_groups_and_surroundings
    @scanner.skip_until(/(=) (x)?/)
    assert_equal ['= ', '=', nil], [@scanner.matched, @scanner[1], @scanner[-1]]
    assert_equal ['width ', '80;'], [@scanner.pre_match, @scanner.dup.post_match]
  end

  def test_anchors_match_at_the_position
    @scanner.pos = -3
    assert_equal '80', @scanner.scan(/\A\d+/)
  end

  def test_only_a_successful_scan_can_be_undone
    @scanner.getch
    assert_equal 0, @scanner.unscan.pos
    assert_raise(StringScanner::Error) { @scanner.unscan }
  end

  def test_the_string_may_shrink_under_the_scanner
    @scanner.scan_until(/80/)
    @scanner.string.replace('w')
    assert_equal [nil, nil, '', true],
                 [@scanner.matched, @scanner.scan(//), @scanner.rest, @scanner.eos?]
  end

  def test_inspect_shows_the_position
    @scanner.pos = 6
    assert_equal '#<StringScanner 6/11 "...idth " @ "= 80;">', @scanner.inspect
  end

  def test_old_names_still_work
    assert_equal ['wi', 11, true], [@scanner.peep(2), @scanner.restsize, @scanner.clear.empty?]
  end
end
