module Rbshim
  module Check
    # A pointer into a buffer whose owner could be collected. check/faults/guard.c has found every
    # C variable that holds the owner; one that the compiler must keep means that all is well.
    class GuardExplanation < Explanation
      Holder = Struct.new(:place, :local, :innermost)

      private

      def place
        at('used')
      end

      def holders
        variables = @entry.numbers('frame').zip(@entry.numbers('position'))
        @holders ||= variables.map do |address, position|
          Holder.new(@program.place(address), @program.local(address, position),
                     address == @entry.number('collected'))
        end.reject { |holder| unassigned?(holder) }
      end

      # A variable that has no value yet shows what an earlier call left on the stack.
      def unassigned?(holder)
        local, place = holder.local, holder.place
        return false unless local && place && local.line >= place.line
        local.line > place.line || @program.source(place).assigned(place.line) == local.name
      end

      def fault?
        holders.none? { |holder| keeps_owner?(holder) }
      end

      def keeps_owner?(holder)
        return true unless holder.place && File.file?(holder.place.path)
        source, line, local = @program.source(holder.place), holder.place.line, holder.local
        return source.uses_alloca?(line) unless local && local.name
        local.volatile || local.contained || source.takes_address?(local.name, line) ||
          source.needs_later?(local.name, line) ||
          (!holder.innermost && source.mentions(local.name, line) > 1)
      end

      def variable
        holder = holders.find { |it| it.local && it.local.name }
        holder && holder.local.name
      end

      def name
        borrower || variable
      end

      def message
        owner = variable ? "the #{object_class} `#{variable}'" : an_object
        "#{pointer} into #{owner} is used after the #{object_class} could have been collected " \
          "(in #{place.function})"
      end

      def fix
        return "add RB_GC_GUARD(#{variable}); after the last use of the pointer" if variable
        "keep the #{object_class} for as long as the pointer, by RB_GC_GUARD or a dmark, or copy it"
      end

      def notes
        taken = note(at('borrowed'), 'the pointer was taken here') unless at('borrowed') == place
        [taken, note(at('collected'), "a collection can happen here, after the owner's last use")]
      end
    end
  end
end
