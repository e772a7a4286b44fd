module Rbshim
  module Check
    # Memory that is lost, or used after it was given up.
    class MemoryExplanation < Explanation
      # A function that only allocates for others says nothing of whose memory it is.
      ALLOCATOR = /alloc(?:_?n)?\z|strn?dup\z/i
      TYPED_ALLOCATION = /\b(?:ALLOC|Data_|sizeof)/n

      FIXES = {
        'lost'           => 'free it on every path; rb_ensure covers a raise, a break and a throw',
        'freed-block'    => 'clear the pointer when it is freed, or mark the wrapper that owns it',
        'freed-by-other' => 'count references to the memory, and let the last dfree free it',
        'freed-twice'    => 'clear the pointer once it is freed',
        'recycled'       => 'remove the call of rb_gc_force_recycle',
        'shared-table'   => 'give it a copy of the table (st_copy), or keep it alive for good'
      }

      private

      def allocations
        @entry.numbers('allocated').map { |address| @program.place(address) }.compact
      end

      def allocation
        allocations.find { |it| !only_allocates?(it) } || allocations.first
      end

      def only_allocates?(place)
        place.function =~ ALLOCATOR && line_at(place) !~ TYPED_ALLOCATION
      end

      def line_at(place)
        @program.source(place).line(place.line)
      end

      # A dfree that is just `free` has no line of its own.
      def place
        @cause == 'lost' ? allocation : at('used') || at('freed') || made
      end

      def name
        return link.path if link
        return unless allocation
        line_at(allocation)[/Data_Make_Struct.*,\s*(\w+)\s*\)/n, 1] ||
          @program.source(allocation).assigned(allocation.line)
      end

      def message
        "#{event} (in #{place.function})"
      end

      def event
        memory = name ? "the memory of #{quote(name, link && link.owner)}" : 'memory'
        case @cause
        when 'lost'           then "#{memory} is lost#{circumstance}: #{amount}"
        when 'freed-block'    then "#{memory} is used after it was freed"
        when 'freed-by-other' then "#{callback} uses the memory of #{an_object} that died with it"
        when 'freed-twice'    then "#{memory} is freed twice"
        when 'recycled'       then "#{an_object} is used after rb_gc_force_recycle"
        when 'shared-table'   then "#{an_object} dies, and frees an m_tbl that another still uses"
        end
      end

      def circumstance
        ' with its wrapper' if @entry['wrapped'] || @entry['link_offset']
      end

      def amount
        "#{@entry['bytes']} bytes in #{@entry['blocks']} block#{'s' if @entry['blocks'] != '1'}"
      end

      def fix
        return FIXES[@cause] unless @cause == 'lost' && circumstance
        dfree = callback || (at('freed') && at('freed').function)
        dfree ? "free it in #{dfree}" : 'give the wrapper a dfree that frees it'
      end

      def notes
        @cause == 'lost' ? loss_notes : use_notes
      end

      def loss_notes
        outer = allocations.drop(allocations.index(allocation) + 1)
        outer.map { |it| note(it, 'called from here') } +
          [note(at('freed'), 'the memory that led to it was freed here'),
           note(at('callback'), "the wrapper's dfree is here")]
      end

      def use_notes
        freed = note(at('freed'), 'it was freed here') unless at('freed') == place
        callers + [freed, note(allocation, 'it was allocated here'),
                   note(at('callback'), "the wrapper's callback is here")]
      end
    end
  end
end
