require 'test/unit'

class ObjectSpaceTest < Test::Unit::TestCase
  class Specimen
    attr_accessor :label
  end
  Pair = Struct.new(:left, :right)

  def recorder(log)
    proc { |id| log << id }
  end

  def test_each_object_yields_the_instances_of_a_class
    kind = Class.new
    kept = Array.new(3) { kind.new }
    found = []
    assert_equal 3, ObjectSpace.each_object(kind) { |object| found << object }
    assert_equal [], kept - found
    assert_raise(TypeError) { ObjectSpace.each_object(1) {} }
  end

  def test_id2ref_inverts_object_id
    [1, -5, nil, true, false, :symbol, 'text', 1.5, Specimen].each do |object|
      assert_same object, ObjectSpace._id2ref(object.object_id)
    end
    assert_raise(RangeError) { ObjectSpace._id2ref(1 << 50) }
  end

  def test_finalizers_receive_the_ids_of_dead_objects
    log = []
    ids = Array.new(100) do
      object = Object.new
      ObjectSpace.define_finalizer(object, recorder(log))
      object.object_id
    end
    GC.start
    assert_operator log.size, :>=, 90
    assert_equal [], log - ids
  end

  def test_an_undefined_finalizer_does_not_run
    log = []
    100.times do
      object = Object.new
      ObjectSpace.define_finalizer(object, recorder(log))
      ObjectSpace.undefine_finalizer(object)
    end
    GC.start
    assert_equal [], log
  end

  def test_unreferenced_classes_are_collected
    parent = Class.new
    100.times { Class.new(parent) }
    GC.start
    assert_operator ObjectSpace.each_object(Class).count { |klass| klass < parent }, :<, 10
  end

  def test_stat_counts_collections
    before = GC.stat
    GC.start
    assert_equal before[:major_gc_count] + 1, GC.stat(:major_gc_count) unless GC.stress
    assert_operator GC.count, :>, before[:count]
    assert_equal 'unknown key: colour', assert_raise(ArgumentError) { GC.stat(:colour) }.message
  end

  def test_stress_interval_sets_how_often_to_collect
    previous, GC.stress_interval = GC.stress_interval, 10
    before = GC.count
    Array.new(1000) { Object.new }
    assert_operator GC.count - before, :>=, 50
    assert_raise(ArgumentError) { GC.stress_interval = -1 }
  ensure
    GC.stress_interval = previous
  end

  # One object in twenty survives, which leaves every page sparse.
  def scattered
    Array.new(20_000) { |i| yield i }.values_at(*(0...1000).map { |i| i * 20 })
  end

  def test_compaction_moves_objects_and_keeps_their_contents
    kept = scattered do |i|
      Pair.new({ :key => "value #{i}" }, [Specimen.new.tap { |it| it.label = i + 0.5 }])
    end
    assert_operator GC.compact, :>, 500
    assert_equal (0...1000).map { |i| ["value #{i * 20}", i * 20 + 0.5] },
                 kept.map { |pair| [pair.left[:key], pair.right[0].label] }
  end

  def test_ids_hashes_variables_and_finalizers_survive_compaction
    log = []
    identified, hashed, keyed, finalized = Array.new(4) { scattered { Object.new } }
    decorated = scattered { |i| i.to_s }.each do |text|
      text.instance_variable_set(:@copy, text.dup)
    end
    ids, codes = identified.map { |it| it.object_id }, hashed.map { |it| it.hash }
    table = Hash[*keyed.zip(keyed).flatten]
    finalized.each { |it| ObjectSpace.define_finalizer(it, recorder(log)) }
    GC.compact

    assert_equal identified, ids.map { |id| ObjectSpace._id2ref(id) }
    assert_equal codes, hashed.map { |it| it.hash }
    assert_equal keyed, table.values_at(*keyed)
    assert_equal decorated, decorated.map { |text| text.instance_variable_get(:@copy) }
    assert_equal [], log
    finalized.clear
    GC.start
    assert_operator log.size, :>=, 900
  end
end
