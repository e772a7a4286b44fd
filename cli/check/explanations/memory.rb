module Rbshim
  module Check
    # Memory that is lost, or used after it was given up.
    class MemoryExplanation < Explanation
      # A function that only allocates for others says nothing of whose memory it is.
      ALLOCATOR = /alloc(?:_?n)?\z|strn?dup\z/i

      FIXES = {
        'lost'        => 'free it on every path (rb_ensure covers a raise), or in the dfree of its owner',
        'freed-block' => 'free it later; if a wrapper owns it, mark that wrapper wherever the pointer is kept',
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
        place.function =~ ALLOCATOR && @program.source(place).line(place.line) !~ /\b(?:ALLOC|Data_|sizeof)/n
      end

      def place
        @cause == 'lost' ? allocation : at('used')
      end

      def name
        allocation && @program.source(allocation).assigned(allocation.line)
      end

      def message
        memory = name ? "the memory of `#{name}'" : 'memory'
        what = case @cause
               when 'lost'        then "#{memory} is lost: #{amount}"
               when 'freed-block' then "#{memory} is used after it was freed"
               when 'freed-twice' then "#{memory} is freed twice"
               else "#{an_object} is used after rb_gc_force_recycle"
               end
        "#{what} (in #{place.function})"
      end

      def amount
        "#{@entry['bytes']} bytes in #{@entry['blocks']} block#{'s' unless @entry['blocks'] == '1'}"
      end

      def fix
        FIXES[@cause]
      end

      def notes
        if @cause == 'lost'
          allocations.drop(allocations.index(allocation) + 1).map { |it| note(it, 'called from here') }
        else
          callers + [note(at('freed'), 'it was freed here'), note(allocation, 'it was allocated here')]
        end
      end
    end
  end
end
