# Gives a class exactly one instance, made at the first call of +instance+. Subclasses and clones
# of the class each get their own.
module Singleton
  def clone
    raise TypeError, "can't clone instance of singleton #{self.class}"
  end

  def dup
    raise TypeError, "can't dup instance of singleton #{self.class}"
  end

  def _dump(_depth = -1)
    ''
  end

  # The methods that the class itself gains.
  module ClassMethods # :nodoc:
    def instance
      Thread.pass until _instantiate? || claim_instantiation
      @__instance__ ||= instantiate
    end

    def _load(_data)
      instance
    end

    def clone
      Singleton.__init__(super)
    end

    private

    def inherited(subclass)
      super
      Singleton.__init__(subclass)
    end

    def _instantiate?
      @__instance__
    end

    # Only one thread runs +initialize+. The others wait, and one takes over if it fails.
    def claim_instantiation
      was_critical, Thread.critical = Thread.critical, true
      if @__maker__ == Thread.current
        raise ThreadError, "#{self}.instance called while that instance is being made"
      end
      @__maker__ = Thread.current unless @__maker__ || @__instance__
      @__maker__ == Thread.current
    ensure
      Thread.critical = was_critical
    end

    def instantiate
      @__instance__ = new
    ensure
      @__maker__ = nil
    end
  end

  class << self
    def __init__(klass) # :nodoc:
      klass.instance_variable_set(:@__instance__, nil)
      klass.instance_variable_set(:@__maker__, nil)
      klass
    end

    undef_method :extend_object

    private

    def append_features(target)
      unless target.is_a?(Class)
        raise TypeError, "Inclusion of the OO-Singleton module in module #{target}"
      end
      super
    end

    def included(klass)
      klass.private_class_method :new, :allocate
      __init__(klass.extend(ClassMethods))
    end
  end
end
