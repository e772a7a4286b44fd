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
        @holders ||= @entry.numbers('frame').zip(@entry.numbers('position')).map do |address, position|
          Holder.new(@program.place(address), @program.local(address, position),
                     address == @entry.number('collected'))
        end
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
        assigned_at('borrowed') || variable
      end

      def message
        owner = variable ? "the #{object_class} `#{variable}'" : an_object
        "#{pointer} into #{owner} is used after the #{object_class} could have been collected " \
          "(in #{place.function})"
      end

      def fix
        return "add RB_GC_GUARD(#{variable}); after the last use of the pointer" if variable
        "keep the #{object_class} for as long as the pointer (RB_GC_GUARD, or a dmark), or copy its contents"
      end

      def notes
        [note(at('borrowed'), 'the pointer was taken here'),
         note(at('collected'), 'a collection can happen here, with no later use of the owner')]
      end
    end
  end
end
