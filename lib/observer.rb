# Lets an object tell others that it has changed. Observers answer +update+.
module Observable
  def add_observer(observer)
    unless observer.respond_to?(:update)
      raise NoMethodError, "observer needs to respond to `update'"
    end
    registered_observers << observer
  end

  def delete_observer(observer)
    registered_observers.delete(observer)
  end

  def delete_observers
    registered_observers.clear
  end

  def count_observers
    registered_observers.size
  end

  def changed(state = true)
    @observer_state = state
  end

  def changed?
    !!(defined?(@observer_state) && @observer_state)
  end

  # Does nothing unless +changed+ has been called since the last time.
  def notify_observers(*arguments)
    return unless changed?
    registered_observers.dup.each { |observer| observer.update(*arguments) }
    @observer_state = false
  end

  private

  def registered_observers
    @observer_peers ||= []
  end
end
