# Defines methods that pass their call on to another object:
#
#   class Queue
#     extend Forwardable
#     def_delegators :@items, :size, :empty?
#     def_delegator :@items, :push, :enqueue
#   end
module Forwardable
  class << self
    attr_accessor :debug

    # The accessor is source text: a variable, a method or a constant.
    def source(accessor, method, name) # :nodoc:
      "def #{name}(*arguments, &block)
         #{accessor}.__send__(#{method.to_sym.inspect}, *arguments, &block)
       end"
    end

    def forwardable_names(methods) # :nodoc:
      methods.reject { |method| %w[__send__ __id__].include?(method.to_s) }
    end
  end
  self.debug = nil

  def def_instance_delegator(accessor, method, name = method)
    module_eval(Forwardable.source(accessor, method, name), '(__FORWARDABLE__)', 1)
  end
  alias def_delegator def_instance_delegator

  def def_instance_delegators(accessor, *methods)
    Forwardable.forwardable_names(methods).each { |name| def_instance_delegator(accessor, name) }
  end
  alias def_delegators def_instance_delegators
end

# The same, for the singleton methods of the object that it extends.
module SingleForwardable
  def def_singleton_delegator(accessor, method, name = method)
    instance_eval(Forwardable.source(accessor, method, name), '(__FORWARDABLE__)', 1)
  end
  alias def_delegator def_singleton_delegator

  def def_singleton_delegators(accessor, *methods)
    Forwardable.forwardable_names(methods).each { |name| def_singleton_delegator(accessor, name) }
  end
  alias def_delegators def_singleton_delegators
end
