module Rbshim
  module Check
    # What a dmark or a dfree did.
    class CallbackExplanation < Explanation
      MARKED = { 'uninitialised' => 'is not initialised', 'freed' => 'is an object that was already freed',
                 'not-an-object' => 'is not an object' }

      FIXES = {
        'uninitialised'  => 'set it to Qnil before wrapping the struct, or use Data_Make_Struct',
        'freed'          => 'mark it in every collection for as long as it is held, and clear it afterwards',
        'not-an-object'  => 'mark only VALUEs, or use rb_gc_mark_maybe',
        'marks'          => 'wrap a real pointer, or register the object with rb_gc_register_address',
        'mark-allocates' => 'make the object beforehand, and only call rb_gc_mark in dmark',
        'free-calls'     => 'only free C memory in dfree; do the rest in a close method or a finalizer',
        'free-reads'     => 'keep what dfree needs in C memory, since the other object may be freed first'
      }

      private

      def place
        at('used') || at('callback')
      end

      def name
        kind == 'bad-mark' && slot_names('used').first || callback
      end

      def message
        "#{callback || 'the callback'} #{deed}"
      end

      def deed
        case @cause
        when 'marks'          then 'marks an object when its data pointer is null; current Ruby would not call it'
        when 'mark-allocates' then "allocates during marking#{", in #{@entry['callee']}" if @entry['callee']}#{through}"
        when 'free-calls'     then "calls #{@entry['callee']} while its object is being freed#{through}"
        when 'free-reads'     then "reads #{an_object} that may have been freed before it#{through}"
        else "marks #{name == callback ? 'a word' : "`#{name}'"}, which #{MARKED[@cause]}#{through}"
        end
      end

      def through
        place.function == callback ? '' : " (in #{place.function})"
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
