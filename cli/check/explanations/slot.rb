module Rbshim
  module Check
    # An object that a struct, a static or other C memory holds.
    class SlotExplanation < Explanation
      USES = { 'collected' => 'used here after it could have been collected',
               'variable'  => "used here, when only a variable of the caller's was keeping it",
               'movable'   => 'used here after it could have moved' }

      private

      # A library's own store cannot be seen, so the object's making is the next best line.
      def place
        at('stored') || (at('made') if @entry['memory'] == 'library') || at('used')
      end

      def names
        @names ||= slot_names('stored', 'used')
      end

      def name
        names.first
      end

      def slot
        return "`#{name}'#{" of #{names[1]}" if names[1]}" if name
        return "a library's memory" if @entry['memory'] == 'library'
        "memory from #{at('allocated') ? at('allocated').function : 'malloc'}"
      end

      def message
        "#{slot}#{reached_from} holds #{an_object} that #{neglect} (in #{place.function})"
      end

      def reached_from
        return ", in a wrapped #{@entry['wrapper']}," if @entry['wrapped']
        @entry['static'] || !root ? '' : ", reached from `#{root}',"
      end

      def root
        return unless @entry['root']
        @root ||= @program.static_name(@entry.number('root'), @entry.number('stored') || @entry.number('used'))
      end

      def neglect
        return 'nothing pins, so compaction would move it' if kind == 'unpinned-reference'
        return callback ? "#{callback} does not mark" : 'no dmark marks' if kind == 'unmarked-field'
        kind == 'unregistered-global' ? 'nothing registers' : 'the collector cannot see'
      end

      def fix
        subject = name ? "`#{name}'" : 'it'
        return "call rb_global_variable(&#{name}) before the first store" if @entry['static']
        return 'keep the object in an instance variable as long as the library has it' if @entry['memory'] == 'library'
        return "call rb_gc_mark on #{subject} in #{callback}" if callback
        return "give the wrapper a dmark that calls rb_gc_mark on #{subject}" if @entry['wrapped']
        return "call rb_gc_register_address on #{subject}, or keep the objects in a registered Array" if root
        'keep the objects in an Array, or in ALLOCA_N memory, until they are no longer needed'
      end

      def notes
        [note(at('used'), USES[@cause]), note(at('wrapped'), 'the wrapper was made here')]
      end
    end
  end
end
