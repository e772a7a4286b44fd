# An object whose attributes are made by assigning to them.
class OpenStruct
  # The thread-local variable that lists the objects being inspected.
  InspectKey = :__inspect_key__

  def initialize(attributes = nil)
    @table = {}
    attributes.each { |name, value| @table[new_ostruct_member(name)] = value } if attributes
  end

  def initialize_copy(original)
    super
    marshal_load(@table.dup)
  end

  def marshal_dump
    @table
  end

  def marshal_load(table)
    @table = table
    table.each_key { |name| new_ostruct_member(name) }
  end

  # Defines a reader and a writer, unless the name is already a method. Returns it as a Symbol.
  def new_ostruct_member(name)
    key = name.to_sym
    return key if respond_to?(key)
    (class << self; self; end).class_eval do
      define_method(key) { @table[key] }
      define_method("#{key}=") { |value| modifiable[key] = value }
    end
    key
  end

  def method_missing(name, *arguments)
    if name.to_s[-1] == ?= && name != :[]=
      unless arguments.size == 1
        raise ArgumentError, "wrong number of arguments (#{arguments.size} for 1)", caller
      end
      modifiable[new_ostruct_member(name.to_s.chop)] = arguments.first
    elsif arguments.empty?
      @table[name]
    else
      raise NoMethodError, "undefined method `#{name}' for #{self}", caller
    end
  end

  def delete_field(name)
    @table.delete(name.to_sym)
  end

  def ==(other)
    other.is_a?(OpenStruct) && @table == other.table
  end

  def inspect
    inspecting = (Thread.current[InspectKey] ||= [])
    return "#<#{self.class} ...>" if inspecting.include?(object_id)
    begin
      inspecting.push(object_id)
      fields = @table.map { |name, value| " #{name}=#{value.inspect}" }
      "#<#{self.class}#{fields.join(',')}>"
    ensure
      inspecting.pop
    end
  end
  alias to_s inspect

  protected

  attr_reader :table

  def modifiable
    raise TypeError, "can't modify frozen #{self.class}", caller(2) if frozen?
    @table
  end
end
