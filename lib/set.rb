# An unordered collection without duplicates. Elements are the same when they would be the same key
# of a Hash. They are kept as the keys of @hash, which is how 1.8 marshals a Set.
class Set
  include Enumerable

  # The thread's Array of the ids of the objects that are being printed. pp uses it too.
  InspectKey = :__inspect_key__

  def self.[](*elements)
    new(elements)
  end

  # A block maps the elements on their way in.
  def initialize(elements = nil)
    @hash ||= {}
    return if elements.nil?
    block_given? ? enumerable(elements).each { |element| add(yield(element)) } : merge(elements)
  end

  def initialize_copy(original)
    @hash = original.table.dup
  end

  # Elements.

  def size
    @hash.size
  end
  alias length size

  def empty?
    @hash.empty?
  end

  def include?(element)
    @hash.key?(element)
  end
  alias member? include?

  def to_a
    @hash.keys
  end

  def each
    return enum_for(:each) unless block_given?
    @hash.each_key { |element| yield element }
    self
  end

  # Changing.

  def add(element)
    @hash.store(element, true)
    self
  end
  alias << add

  def add?(element)
    add(element) unless include?(element)
  end

  def delete(element)
    @hash.delete(element)
    self
  end

  def delete?(element)
    delete(element) if include?(element)
  end

  def delete_if
    to_a.each { |element| delete(element) if yield(element) }
    self
  end

  def reject!
    size_before = size
    delete_if { |element| yield element }
    self if size != size_before
  end

  def collect!
    replace(inject(self.class.new) { |mapped, element| mapped << yield(element) })
  end
  alias map! collect!

  def clear
    @hash.clear
    self
  end

  def merge(elements)
    if elements.is_a?(Set)
      @hash.update(elements.table)
    else
      enumerable(elements).each { |element| add(element) }
    end
    self
  end

  def subtract(elements)
    enumerable(elements).each { |element| delete(element) }
    self
  end

  def replace(elements)
    return self if equal?(enumerable(elements))
    clear
    merge(elements)
  end

  # Algebra. The other operand may be any Enumerable.

  def |(other)
    dup.merge(other)
  end
  alias + |
  alias union |

  def -(other)
    dup.subtract(other)
  end
  alias difference -

  def &(other)
    self.class.new(enumerable(other).select { |element| include?(element) })
  end
  alias intersection &

  def ^(other)
    inject(Set.new(enumerable(other))) do |result, element|
      result.delete?(element) || result.add(element)
    end
  end

  # Comparing.

  def subset?(other)
    raise ArgumentError, 'value must be a set' unless other.is_a?(Set)
    size <= other.size && all? { |element| other.include?(element) }
  end

  def superset?(other)
    raise ArgumentError, 'value must be a set' unless other.is_a?(Set)
    other.subset?(self)
  end

  def proper_subset?(other)
    subset?(other) && size < other.size
  end

  def proper_superset?(other)
    superset?(other) && size > other.size
  end

  def ==(other)
    equal?(other) || (other.is_a?(Set) && size == other.size && subset?(other))
  end

  def eql?(other)
    other.is_a?(Set) && @hash.eql?(other.table)
  end

  def hash
    @hash.hash
  end

  # Nesting and splitting.

  def flatten
    self.class.new.flatten_merge(self)
  end

  def flatten!
    replace(flatten) if any? { |element| element.is_a?(Set) }
  end

  # A Hash from each answer of the block to the set of the elements that gave it.
  def classify
    inject({}) do |classes, element|
      (classes[yield(element)] ||= self.class.new) << element
      classes
    end
  end

  # A set of subsets. With one parameter, the block gives what a subset has in common. With two, it
  # says whether one element leads to another, and a subset's elements all lead to each other.
  def divide(&block)
    Set.new(block.arity == 2 ? mutually_reachable(&block) : classify(&block).values)
  end

  # Text.

  def inspect
    entered = (Thread.current[InspectKey] ||= [])
    return enclose('...') if entered.include?(__id__)
    begin
      entered << __id__
      enclose(map { |element| element.inspect }.join(', '))
    ensure
      entered.pop
    end
  end

  def pretty_print(printer)
    printer.text "#<#{self.class.name}: {"
    printer.nest(1) { printer.seplist(self) { |element| printer.pp element } }
    printer.text '}>'
  end

  def pretty_print_cycle(printer)
    printer.text enclose(empty? ? '' : '...')
  end

  protected

  def table
    @hash
  end

  def flatten_merge(set, outer_ids = [])
    set.each do |element|
      next add(element) unless element.is_a?(Set)
      raise ArgumentError, 'tried to flatten recursive Set' if outer_ids.include?(element.__id__)
      flatten_merge(element, outer_ids + [element.__id__])
    end
    self
  end

  private

  def enumerable(value)
    raise ArgumentError, 'value must be enumerable' unless value.is_a?(Enumerable)
    value
  end

  def enclose(text)
    "#<#{self.class.name}: {#{text}}>"
  end

  # The strongly connected components, by Kosaraju's two passes over the elements' indexes.
  def mutually_reachable
    elements = to_a
    indexes = (0...elements.size).to_a
    forward = elements.map { |from| indexes.select { |to| yield(from, elements[to]) } }
    backward = indexes.map { [] }
    forward.each_with_index { |targets, from| targets.each { |to| backward[to] << from } }

    order = depth_first_trees(forward, indexes).flatten.reverse
    depth_first_trees(backward, order).map do |tree|
      self.class.new(tree.map { |index| elements[index] })
    end
  end

  # For each root that no earlier one led to, the nodes that it reaches first, in the order of
  # their finishing. It uses `edges` up.
  def depth_first_trees(edges, roots)
    seen = []
    roots.map do |root|
      next if seen[root]
      seen[root] = true
      path, finished = [root], []
      until path.empty?
        node = edges[path.last].pop
        finished << path.pop unless node
        seen[node] = path << node if node && !seen[node]
      end
      finished
    end.compact
  end
end

# A Set that gives its elements in ascending order. @keys remembers that order between changes.
class SortedSet < Set
  def initialize(*)
    @keys = nil
    super
  end

  def to_a
    (@keys ||= @hash.keys.sort).dup
  end

  def each
    return enum_for(:each) unless block_given?
    to_a.each { |element| yield element }
    self
  end

  [:add, :<<, :delete, :merge].each do |name|
    define_method(name) do |argument|
      begin
        super(argument)
      ensure
        @keys = nil
      end
    end
  end

  def clear
    @keys = nil
    super
  end
end

module Enumerable
  def to_set(set_class = Set, *arguments, &block)
    set_class.new(self, *arguments, &block)
  end
end
