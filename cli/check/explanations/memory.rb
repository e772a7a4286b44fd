module Rbshim
  module Check
    # Memory that is lost, or used after it was given up.
    class MemoryExplanation < Explanation
      # A function that only allocates for others says nothing of whose memory it is.
      ALLOCATOR = /alloc(?:_?n)?\z|strn?dup\z/i
      TYPED_ALLOCATION = /\b(?:ALLOC|Data_|sizeof)/n

      FIXES = {
        'lost'        => 'free it on every path; rb_ensure covers a raise, a break and a throw',
        'freed-block' => 'clear the pointer when it is freed, or mark the wrapper that owns it',
        'freed-twice' => 'clear the pointer once it is freed',
        'recycled'    => 'remove the call of rb_gc_force_recycle'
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
        @cause == 'lost' ? allocation : at('used') || at('freed')
      end

      def name
        return link.path if link
        return unless allocation
        line_at(allocation)[/Data_Make_Struct.*,\s*(\w+)\s*\)/n, 1] ||
          @program.source(allocation).assigned(allocation.line)
      end

      def message
        memory = name ? "the memory of #{quote(name, link && link.owner)}" : 'memory'
        what = case @cause
               when 'lost'        then "#{memory} is lost#{circumstance}: #{amount}"
               when 'freed-block' then "#{memory} is used after it was freed"
               when 'freed-twice' then "#{memory} is freed twice"
               else "#{an_object} is used after rb_gc_force_recycle"
               end
        "#{what} (in #{place.function})"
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
