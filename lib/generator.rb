# Turns an iterator inside out: the caller asks for one element at a time.
class Generator
  include Enumerable

  attr_reader :index
  alias pos index

  # The elements are those of `source`, or what the block gives to Generator#yield. The block runs
  # one element ahead of the caller.
  def initialize(source = nil, &producer)
    @producer = producer
    @source = source
    start
  end

  def yield(value)
    @consumer.call([value])
    self
  end

  def next?
    !end?
  end

  def end?
    @ahead.nil?
  end

  def current
    raise EOFError, 'no more elements available' if end?
    @ahead.first
  end

  def next
    value = current
    @index += 1
    advance
    value
  end

  def rewind
    start unless @index == 0
    self
  end

  def each
    rewind
    yield self.next while next?
    self
  end

  private

  def start
    @index = 0
    @boxes = enum_for(:each_box)
    advance
  end

  def advance
    @ahead = nil
    @ahead = @boxes.next
  rescue StopIteration
    nil
  end

  # Each element is boxed in an Array, so that nil can mean the end.
  def each_box(&consumer)
    @consumer = consumer
    @source ? @source.each { |value| self.yield(value) } : @producer.call(self)
  end
end

# Runs through several collections side by side, until the longest ends.
class SyncEnumerator
  include Enumerable

  def initialize(*sources)
    @generators = sources.map { |source| Generator.new(source) }
  end

  def size
    @generators.size
  end
  alias length size

  # Whether the collection at `index`, or else any of them, has ended.
  def end?(index = nil)
    index ? @generators[index].end? : @generators.any? { |generator| generator.end? }
  end

  def each
    @generators.each { |generator| generator.rewind }
    while @generators.any? { |generator| generator.next? }
      yield @generators.map { |generator| generator.next if generator.next? }
    end
    self
  end
end
