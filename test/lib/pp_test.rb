require 'test/unit'
require 'pp'
require 'set'

class PPTest < Test::Unit::TestCase
  Pair = Struct.new(:left, :right)

  class Plain
    def initialize
      @zone, @self = [1, 2], self
    end
  end

  class Custom
    def pretty_print(printer)
      printer.group(2, '<', '>') { printer.seplist(1..3) { |number| printer.pp number } }
    end
    alias inspect pretty_print_inspect
  end

  def layout(object, width)
    PP.pp(object, '', width).gsub(/0x[0-9a-f]+/, '0x').chomp
  end

  def test_what_fits_stays_on_one_line
    assert_equal "[1, {2=>3..4}]\n", [1, { 2 => 3..4 }].pretty_inspect
  end

  def test_the_outermost_group_breaks_first
    assert_equal "[[1, 2],\n [3, 4]]", layout([[1, 2], [3, 4]], 10)
  end

  def test_a_long_value_hangs_below_its_key
    assert_equal %({1=>\n  "abcdefgh",\n 2=>3}), layout({ 1 => 'abcdefgh', 2 => 3 }, 10)
    assert_equal "#<struct PPTest::Pair\n left=1,\n right=\n  [1, 2]>", layout(Pair[1, [1, 2]], 10)
  end

  def test_an_object_shows_its_sorted_variables_and_its_cycles
    assert_equal "#<PPTest::Plain:0x\n @self=#<PPTest::Plain:0x ...>,\n @zone=[1, 2]>",
                 layout(Plain.new, 50)
  end

  def test_a_class_may_lay_itself_out
    assert_equal ["<1,\n  2,\n  3>", '<1, 2, 3>'], [layout(Custom.new, 5), Custom.new.inspect]
    assert_equal "#<Set: {1,\n 2}>", layout(Set[1, 2], 12)
  end

  def test_sharing_detection_abbreviates_a_second_visit
    shared = [1]
    PP.sharing_detection = true
    assert_equal '[[1], [...], 1]', layout([shared, shared, 1], 79)
  ensure
    PP.sharing_detection = false
  end

  def test_filling_breaks_only_where_it_must
    text = PrettyPrint.format('', 7) do |printer|
      %w[aa bb cc dd].each { |word| printer.text word; printer.fill_breakable }
    end
    assert_equal "aa bb\ncc dd ", text
  end
end
