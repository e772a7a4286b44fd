module Rbshim
  module Check
    # An object that a struct, a static or other C memory holds.
    class SlotExplanation < Explanation
      USES = {
        'collected'       => 'used here after it could have been collected',
        'variable'        => "used here, when only a variable of the caller's was keeping it",
        'movable'         => 'used here after it could have moved',
        'registered-late' => 'registered here, by when it could have been collected'
      }

      MEMORIES = {
        'own'          => 'allocated memory',
        'table'        => 'an st_table',
        'library'      => "a library's memory",
        'data-pointer' => 'the data pointer'
      }

      private

      # A store that no probe saw leaves the object's making as the next best line.
      def place
        at('stored') || (at('wrapped') if memory == 'data-pointer') ||
          (at('made') if memory == 'library') || at('used')
      end

      def memory
        @entry['memory']
      end

      def names
        @names ||= slot_names(assigned_at('stored'), 'stored', 'used')
      end

      def name
        root || names.first || (link && link.path)
      end

      # One change cures every store to a field, or to a static's table.
      def origin
        root || names[1]
      end

      def message
        slot = names.first ? quote(*names) : MEMORIES[memory] || 'a static'
        "#{slot}#{whereabouts} holds #{an_object} that #{neglect} (in #{place.function})"
      end

      def whereabouts
        way = root ? quote(root) : link && quote(link.path, link.owner)
        parts = [("reached from #{way}" if way), ("in a wrapped #{wrapper}" if @entry['wrapped'])]
        parts.any? ? ", #{parts.compact.join(' ')}," : ''
      end

      def wrapper
        @entry['wrapper'] || 'struct'
      end

      def root
        return if @entry['static'] || !@entry['root']
        code = @entry.number('stored') || @entry.number('used')
        @root ||= @program.static_name(@entry.number('root'), code)
      end

      def late?
        @cause == 'registered-late'
      end

      def neglect
        return 'is registered too late' if late?
        case kind
        when 'unpinned-reference'  then 'nothing pins, so compaction would move it'
        when 'unmarked-field'      then callback ? "#{callback} does not mark" : 'no dmark marks'
        when 'unregistered-global' then 'nothing registers'
        else 'the collector cannot see'
        end
      end

      def fix
        if late?
          'store Qnil, register the address, and only then store the object'
        elsif @entry['static']
          registration
        elsif memory == 'library'
          'keep the object in an instance variable for as long as the library has it'
        elsif @entry['wrapped']
          callback ? "call #{marking} in #{callback}" : "add a dmark that calls #{marking}"
        elsif root || names[1]
          'register the address with rb_gc_register_address, or keep it in a registered Array'
        else
          'keep the objects in an Array, or in ALLOCA_N memory, until they are no longer needed'
        end
      end

      def registration
        element = name.to_s.sub(/\[\d+\]/, '[i]')
        "call rb_global_variable(&#{element})#{' for each i' if element != name.to_s} " \
          'before the first store'
      end

      def marking
        return 'rb_mark_tbl on the table' if memory == 'table'
        "rb_gc_mark on #{names.first ? quote(names.first) : 'the object'}"
      end

      def notes
        wrapped = note(at('wrapped'), 'the wrapper was made here') unless at('wrapped') == place
        [note(at('used'), USES[@cause]), wrapped]
      end
    end
  end
end
