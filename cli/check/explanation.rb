require 'cli/check/findings'

module Rbshim
  module Check
    # Puts one entry of a log into words. A subclass for each family of faults gives #place,
    # #message, #fix and #notes.
    class Explanation
      SLOT_CAUSES = %w[collected variable movable]

      # A Finding, or nil if the source shows that there is no fault.
      def self.of(entry, program, log)
        family = case entry['cause']
                 when *SLOT_CAUSES then SlotExplanation
                 when 'unreferenced', 'droppable' then GuardExplanation
                 when 'reallocated', 'shared', 'frozen', 'beyond-length' then BufferExplanation
                 when 'lost', 'freed-block', 'freed-twice', 'recycled' then MemoryExplanation
                 else CallbackExplanation
                 end
        family.new(entry, program).finding unless log.acquits?(entry)
      end

      def initialize(entry, program)
        @entry, @program = entry, program
        @cause = entry['cause']
      end

      def finding
        return unless place && fault?
        shown = (notes + [note(made, "the #{object_class} was made here")]).compact
        Finding.new(kind, place, message, fix, shown, name, @entry['class'], made, @entry['test'],
                    at('borrowed'))
      end

      private

      def kind
        @entry['kind']
      end

      def fault?
        true
      end

      def name
        nil
      end

      def at(field)
        @program.place(@entry.number(field))
      end

      def note(place, text)
        Note.new(place, place.function ? "#{text}, in #{place.function}" : text) if place
      end

      def callers
        @entry.numbers('caller').map { |address| note(@program.place(address), 'called from here') }
      end

      def made
        file = @entry['made_file']
        file ? @program.ruby_place(file, @entry.number('made_line')) : at('made')
      end

      def object_class
        @entry['class'] || 'object'
      end

      def an_object
        "#{object_class =~ /\A[AEIOUo]/ ? 'an' : 'a'} #{object_class}"
      end

      def callback
        at('callback') && at('callback').function
      end

      # What the line of a field of the entry assigns to.
      def assigned_at(field)
        at(field) && @program.source(at(field)).assigned(at(field).line)
      end

      # "a pointer", or its name where the source shows one.
      def pointer
        assigned_at('borrowed') ? "`#{assigned_at('borrowed')}'" : 'a pointer'
      end

      # The name of the slot in C memory that the entry is about, and that of its struct.
      def slot_names(*fields)
        addresses = fields.map { |field| @entry.number(field) }.compact
        return [] if addresses.empty?
        return [@program.static_name(@entry.number('static'), addresses.first)] if @entry['static']
        field = @entry['memory'] == 'own' && field_among(addresses)
        field ? [field.path, field.owner] : [assigned_at('stored')]
      end

      # Memory has no type, so the struct is the one whose member these lines mention.
      def field_among(addresses)
        size = @entry.number('size')
        fields = addresses.map { |address| @program.unit(address) }.uniq.map do |unit|
          unit.fields_at(@entry.number('offset'), size)
        end.flatten
        words = addresses.map { |address| @program.source_line(address).scan(/(?:->|\.)\s*(\w+)/n) }.flatten
        named = fields.select { |field| words.include?(field.path.scan(/[A-Za-z_]\w*/n).last) }
        exact = fields.select { |field| field.owner_size == size }
        (named & exact).first || named.first || (exact.first if exact.size == 1)
      end
    end
  end
end

%w[slot guard buffer callback memory].each { |family| require "cli/check/explanations/#{family}" }
