require 'optparse'
require 'test/unit'

class OptionParserTest < Test::Unit::TestCase
  def setup
    @seen = []
    @parser = OptionParser.new('Usage: tool')
    declare :verbose, '-v', '--[no-]verbose', 'Say more', 'than usual'
    declare :count, '-c', '--count N', Integer, 'How many'
    @parser.separator 'Rarely:'
    declare :colour, '--colour [WHEN]', [:always, :auto, :never]
    declare :inplace, '-i[SUFFIX]'
    declare :list, '--a-rather-long-list-of-things=A,B', Array, 'Things'
  end

  def declare(key, *description)
    @parser.on(*description) { |value| @seen << [key, value] }
  end

  def fault(line)
    @parser.parse(line.split)
    flunk "#{line} was accepted"
  rescue OptionParser::ParseError => error
    error.message
  end

  def test_options_are_taken_from_among_the_operands
    words = %w[a -vc16 b --no-verbose --count=-2 - -- -v]
    assert_same words, @parser.parse!(words)
    assert_equal %w[a b - -v], words
    assert_equal [[:verbose, true], [:count, 16], [:verbose, false], [:count, -2]], @seen
  end

  def test_order_stops_at_the_first_operand
    assert_equal %w[a -v], @parser.order(%w[-c 1 a -v])
  end

  def test_optional_arguments
    assert_equal %w[x], @parser.parse(%w[--colour -i x -i.bak --colour never])
    assert_equal [[:colour, nil], [:inplace, nil], [:inplace, '.bak'], [:colour, :never]], @seen
  end

  def test_names_and_choices_may_be_cut_short
    @parser.parse(%w[--col=al --a-r-l x,y --verb])
    assert_equal [[:colour, :always], [:list, %w[x y]], [:verbose, true]], @seen
  end

  def test_faults_name_the_words
    assert_equal ['invalid option: --size', 'invalid option: -z', 'ambiguous option: --co',
                  'missing argument: -c', 'invalid argument: -c 1x',
                  'ambiguous argument: --colour=a', 'needless argument: --verbose=1'],
                 ['--size', '-vz', '--co', '-c', '-c 1x', '--colour=a', '--verbose=1'].
                   map { |line| fault(line) }
  end

  def test_own_conversion
    @parser.accept(Range, /(\d+)-(\d+)/) { |_, first, last| first.to_i..last.to_i }
    declare :pages, '-p PAGES', Range
    @parser.parse('-p', '2-4')
    assert_equal [[:pages, 2..4]], @seen
  end

  def test_help
    assert_equal <<-TEXT, @parser.help
Usage: tool
    -v, --[no-]verbose               Say more
                                     than usual
    -c, --count N                    How many
Rarely:
        --colour [WHEN]
    -i[SUFFIX]
        --a-rather-long-list-of-things=A,B
                                     Things
    TEXT
  end
end
