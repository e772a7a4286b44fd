require 'test/unit'
require 'stringio'

class MarshalTest < Test::Unit::TestCase
  ::Pair = Struct.new(:left, :right)
  module ::Tagged; end
  class ::Word < String; end

  class ::Packed
    attr_accessor :text
    def _dump(_depth) text end
    def self._load(text) new.tap { |packed| packed.text = text } end
  end

  class ::Listed
    attr_accessor :items
    def marshal_dump() @items end
    def marshal_load(items) @items = items end
  end

  # The bytes are those that Ruby 1.8.7 writes.
  FORMATS = [
    [nil, '0'], [122, "i\177"], [123, "i\1{"], [-123, "i\200"], [-124, "i\377\204"],
    [256, "i\2\0\1"], [-256, "i\377\0"], [-257, "i\376\377\376"], [-2**30, "i\374\0\0\0\300"],
    [2**30, "l+\a\0\0\0@"], [-2**64, "l-\n\0\0\0\0\0\0\0\0\1\0"],
    [1.5, "f\b1.5"], [0.1, "f\e0.10000000000000001\0\231\232"], [-1 / 0.0, "f\t-inf"],
    [1e16, "f\03010000000000000000\0\200"],
    [[:a, :a], "[\a:\6a;\0"], [[2**40] * 2 + ['a'] * 2, "[\t#{"l+\b\0\0\0\0\0\1" * 2}\"\6a@\b"],
    [/a/mixu, "/\6aG"], [Hash.new(3), "}\0i\b"], [Comparable, "m\17Comparable"],
    [Pair.new(1, nil), "S:\tPair\a:\tlefti\6:\nright0"],
    [Word.new('a').extend(Tagged), "e:\vTaggedC:\tWord\"\6a"]
  ]

  def copy(object)
    Marshal.load(Marshal.dump(object))
  end

  def test_writes_the_bytes_of_1_8_7
    FORMATS.each { |object, bytes| assert_equal "\4\b#{bytes}", Marshal.dump(object) }
  end

  def test_reads_the_bytes_of_1_8_7
    FORMATS.each do |object, bytes|
      loaded = Marshal.load("\4\b#{bytes}")
      assert_equal [object.class, object], [loaded.class, loaded]
    end
  end

  def test_a_clone_of_a_built_in_class_keeps_its_instances
    Object.const_set(:Text, String.clone)
    assert_instance_of Text, copy(Text.new('a'))
    assert_raise(ArgumentError) { Marshal.load("\4\bC:\tText[\0") }
  end

  def test_a_cycle_through_marshal_dump_is_kept
    listed = Listed.new
    listed.items = [listed]
    loaded = copy(listed)
    assert_same loaded, loaded.items.first
  end

  # Ruby 1.8.7 reads this dump correctly too, although it numbers its own differently.
  def test_links_stay_right_after_a_dumped_string_with_variables
    packed = Packed.new
    packed.text = 'bytes'
    packed.text.instance_variable_set(:@note, 'note')
    first, second = copy([packed, packed])
    assert_same first, second
    assert_equal 'note', first.text.instance_variable_get(:@note)
  end

  def test_variables_of_an_immediate_are_left_out
    41.instance_variable_set(:@itself, 41)
    assert_equal "\004\bi.", Marshal.dump(41)
  ensure
    41.send(:remove_instance_variable, :@itself)
  end

  def test_links_survive_compaction_in_the_middle_of_a_dump
    compactor = Listed.new
    def compactor.marshal_dump() GC.respond_to?(:compact) ? GC.compact : GC.start; nil end
    words = Array.new(20_000) { |number| number.to_s }.each_slice(50).map { |slice| slice.first }
    before, _, after = copy([words, compactor, words.dup])
    assert before.zip(after).all? { |one, other| one.equal?(other) }
  end

  def test_a_raised_exception_keeps_its_backtrace
    raise 'lost'
  rescue RuntimeError => error
    assert_equal ['lost', error.backtrace], [copy(error).message, copy(error).backtrace]
  end

  def test_a_stream_holds_one_dump_after_another
    io = StringIO.new
    long = Array.new(5000) { |number| "item #{number}" }
    assert_same io, Marshal.dump(long, io)
    Marshal.dump(:next, io).rewind
    assert_equal [long, :next], [Marshal.load(io), Marshal.load(io)]
    assert_raise(EOFError) { Marshal.load(io) }
  end

  def test_the_observer_sees_each_object_once_innermost_first
    seen = []
    text = 'a'
    Marshal.load(Marshal.dump([text, [text, 1]]), lambda { |object| seen << object })
    assert_equal ['a', 1, ['a', 1], ['a', ['a', 1]]], seen
  end

  def test_taint_passes_through
    assert Marshal.dump(['a'.taint]).tainted?
    assert copy(['a'.taint, 'b']).last.tainted?
    assert !copy(['b']).last.tainted?
  end

  def test_what_cannot_be_found_again_is_refused
    special = Object.new
    def special.method_of_its_own() end
    [special, Class.new, Class.new.new, Hash.new {}, lambda {}, $stdout].each do |object|
      assert_raise(TypeError) { Marshal.dump(object) }
    end
    assert_raise(ArgumentError) { Marshal.dump([[1]], 2) }
    assert_raise(TypeError) { Marshal.load("\5\0000") }
  end
end
