module Rbshim
  module Check
    # A pointer into a buffer that may have moved, or that is not the extension's to write to.
    class BufferExplanation < Explanation
      private

      def place
        at('used') || at('borrowed')
      end

      def name
        borrower
      end

      def message
        what = case @cause
               when 'reallocated'
                 "#{pointer} into #{an_object} is used after a call that may reallocate it"
               when 'beyond-length'
                 "#{an_object} is stored beyond an Array's length, where it could be collected"
               else
                 state = @cause == 'frozen' ? 'is frozen' : 'may share its bytes with another'
                 "#{an_object} that #{state} is written to#{" through #{pointer}" if borrower} " \
                   'without rb_str_modify'
               end
        "#{what} (in #{place.function})"
      end

      def fix
        case @cause
        when 'reallocated'   then 'take the pointer again after each call that changes its owner'
        when 'beyond-length' then 'use rb_ary_push, or raise `len\' after each store'
        else 'call rb_str_modify on the String before taking its pointer'
        end
      end

      def notes
        taken = note(at('borrowed'), 'the pointer was taken here') unless at('borrowed') == place
        [taken, note(at('changed'), 'the buffer may move here')] + callers
      end
    end
  end
end
