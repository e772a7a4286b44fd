module Rbshim
  module Check
    # What a dmark or a dfree did.
    class CallbackExplanation < Explanation
      FIXES = {
        'uninitialised'  => 'initialise it before dmark can reach it, or mark only what is in use',
        'freed'          => 'mark it in every collection while it is held, and clear it afterwards',
        'not-an-object'  => 'mark only VALUEs, or use rb_gc_mark_maybe',
        'null'           => 'test the pointer, since dmark can run before the struct is filled',
        'marks'          => 'wrap a real pointer, or use rb_gc_register_address',
        'mark-allocates' => 'allocate beforehand, and only call rb_gc_mark in dmark',
        'free-calls'     => 'only free C memory in dfree; do the rest in a close method',
        'free-reads'     => 'keep what dfree needs in C memory that it shares with no object'
      }

      private

      def place
        at('used') || at('callback')
      end

      # rb_gc_mark_maybe takes any word.
      def fault?
        @cause != 'uninitialised' || source.line(place.line) !~ /\brb_gc_mark_maybe\b/n
      end

      def source
        @program.source(place)
      end

      def name
        slot || callback
      end

      # An uninitialised word may be a count or a pointer, and not what the line goes on to mark.
      def slot
        return if kind != 'bad-mark' || @cause == 'null'
        @slot ||= begin
          marked = source.marked(place.line)
          (slot_names(nil, 'used').first if @cause == 'uninitialised') ||
            slot_names(marked, 'used').first || marked
        end
      end

      def message
        through = " (in #{place.function})" unless place.function == callback
        "#{callback || 'the callback'} #{deed}#{through}"
      end

      def deed
        word = slot ? quote(slot) : 'a word'
        case @cause
        when 'uninitialised'  then "reads #{word}, which is not initialised"
        when 'freed'          then "marks #{word}, which is an object that was already freed"
        when 'not-an-object'  then "marks #{word}, which is not an object"
        when 'null'           then 'follows a null pointer'
        when 'marks'          then 'runs on a null data pointer, as current Ruby would not'
        when 'mark-allocates' then "allocates during marking#{", in #{callee}" if callee}"
        when 'free-calls'     then "calls #{callee} while its object is being freed"
        when 'free-reads'     then "reads #{an_object} that may have been freed before it"
        end
      end

      def callee
        @entry['callee']
      end

      def fix
        FIXES[@cause]
      end

      def notes
        wrapped = note(at('wrapped'), 'the wrapper was made here') unless at('wrapped') == made
        callers + [wrapped]
      end
    end
  end
end
