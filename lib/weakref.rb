require 'delegate'

# A delegator that does not keep its target alive.
class WeakRef < Delegator
  class RefError < StandardError
  end

  # The id of each living target, to a token that its references hold. A later object may get the
  # same id, but not the same token.
  TOKENS = {}
  FORGET = lambda { |id| TOKENS.delete(id) }

  def initialize(target)
    super
    __setobj__(target)
  end

  def __getobj__
    raise RefError, 'Illegal Reference - probably recycled' unless weakref_alive?
    ObjectSpace._id2ref(@id)
  rescue RangeError
    raise RefError, 'Illegal Reference - probably recycled'
  end

  def __setobj__(target)
    @id = target.__id__
    @token = TOKENS[@id] ||= begin
      ObjectSpace.define_finalizer(target, FORGET)
      Object.new
    end
  end

  def weakref_alive?
    @token.equal?(TOKENS[@id])
  end
end
