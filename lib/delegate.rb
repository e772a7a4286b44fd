# Objects that stand in for another. Delegator leaves it to a subclass to say which, through
# __getobj__; SimpleDelegator holds it; DelegateClass(Array) makes a superclass for one kind.

# What a delegator does with a call that it has no method for.
module DelegatedCalls # :nodoc:
  # Defines methods in `klass` that forward `names`. Of Kernel's methods, only those that describe
  # the target are forwarded.
  def self.forward(klass, names, except = [])
    describing = %w[to_s to_a inspect == =~ ===]
    ((names - Kernel.public_instance_methods(false) | describing) - except).each do |name|
      klass.__send__(:define_method, name) do |*arguments, &block|
        __getobj__.__send__(name, *arguments, &block)
      end
    end
  end

  def method_missing(name, *arguments, &block)
    target = __getobj__
    target.respond_to?(name) ? target.__send__(name, *arguments, &block) : super
  end

  def respond_to?(name, include_private = false)
    super || __getobj__.respond_to?(name, include_private)
  end
end

# The target of SimpleDelegator and of DelegateClass. Copying the delegator copies the target.
module DelegatedTarget # :nodoc:
  def __getobj__
    @_dc_obj
  end

  def __setobj__(target)
    raise ArgumentError, 'cannot delegate to self' if equal?(target)
    @_dc_obj = target
  end

  def clone
    copy = super
    copy.__setobj__(__getobj__.clone) unless copy.frozen?
    copy
  end

  def dup
    copy = super
    copy.__setobj__(__getobj__.clone)
    copy
  end
end

class Delegator
  include DelegatedCalls

  def initialize(target)
    initialize_methods(target)
  end

  def __getobj__
    raise NotImplementedError, "need to define `__getobj__'"
  end

  def marshal_dump
    __getobj__
  end

  def marshal_load(target)
    initialize_methods(target)
    __setobj__(target)
  end

  private

  # Whatever the subclass defines, at any visibility, is not forwarded.
  def initialize_methods(target)
    own = (self.class.ancestors - Object.ancestors).map do |ancestor|
      ancestor.instance_methods(false) + ancestor.private_instance_methods(false)
    end
    DelegatedCalls.forward(class << self; self; end, target.methods, own.flatten)
  end
end

class SimpleDelegator < Delegator
  include DelegatedTarget

  def initialize(target)
    super
    __setobj__(target)
  end
end

def DelegateClass(target_class)
  Class.new do
    include DelegatedCalls, DelegatedTarget
    DelegatedCalls.forward(self, target_class.public_instance_methods, %w[__getobj__ __setobj__])

    def initialize(target)
      @_dc_obj = target
    end
  end
end
