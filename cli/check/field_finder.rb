module Rbshim
  module Check
    # Names a word of malloc'd memory. Memory has no type, so the struct is guessed from the size of
    # the block and from the source of the code that touched it.
    class FieldFinder
      # +addresses+ are of that code, from the most telling.
      def initialize(program, addresses)
        @program = program
        @addresses = addresses.compact.select { |address| program.place(address) }
      end

      # The Unit::Field that +expression+ spells, if it ends in a member.
      def spelled(offset, size, expression)
        member = expression[/(?:->|\.)\s*(\w+)(?:\[[^\]]*\])*\z/n, 1]
        named = candidates(offset, size).select { |field| field.member == member }
        named.find { |field| field.owner_size == size } || named.first
      end

      # The likeliest Unit::Field, or nil if there is little to choose between them.
      def likely(offset, size)
        exact = candidates(offset, size).select { |field| field.owner_size == size }
        places = @addresses.map { |address| @program.place(address) }
        texts = places.map { |place| @program.source(place).line(place.line) } +
                places.map { |place| @program.source(place).function_code(place.line) }
        mentioned = texts.map { |text| exact.find { |field| mentions?(text, field) } }
        mentioned.compact.first || (exact.first if exact.map { |field| field.path }.uniq.size == 1)
      end

      private

      def candidates(offset, size)
        units = @addresses.map { |address| @program.unit(address) }.uniq
        units.map { |unit| unit.fields_at(offset, size) }.flatten
      end

      def mentions?(text, field)
        text =~ /(?:->|\.)\s*#{field.member}\b|\b#{Regexp.escape(field.owner.split.last)}\b/n
      end
    end
  end
end
