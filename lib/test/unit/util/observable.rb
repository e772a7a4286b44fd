module Test
  module Unit
    module Util
      # Named channels on which blocks listen for events.
      module Observable
        # Returns the key that remove_listener takes: the block itself unless one is given.
        def add_listener(channel, key = nil, &listener)
          raise ArgumentError, 'No callback was passed as a listener' unless listener
          key ||= listener
          remove_listener(channel, key)
          listeners_on(channel) << [key, listener]
          key
        end

        def remove_listener(channel, key)
          entry = listeners_on(channel).assoc(key)
          entry && listeners_on(channel).delete(entry).last
        end

        # Returns the number of listeners called.
        def notify_listeners(channel, *arguments)
          listeners_on(channel).dup.each { |_, listener| listener.call(*arguments) }.size
        end

        private

        def listeners_on(channel)
          (@listeners ||= {})[channel] ||= []
        end
      end
    end
  end
end
