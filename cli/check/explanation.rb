require 'cli/check/field_finder'
require 'cli/check/findings'

module Rbshim
  module Check
    # Puts one entry of a log into words. A subclass for each family of faults gives #place,
    # #message, #fix and #notes.
    class Explanation
      VALUE_ARRAY = /[(,]\s*VALUE\s*[,)]/n

      # A Finding, or nil if the source shows that there is no fault.
      def self.of(entry, program, log)
        family = case entry['cause']
                 when *SlotExplanation::USES.keys then SlotExplanation
                 when 'unreferenced', 'droppable' then GuardExplanation
                 when 'reallocated', 'shared', 'frozen', 'beyond-length' then BufferExplanation
                 when *MemoryExplanation::FIXES.keys then MemoryExplanation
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
        making = note(made, "the #{object_class} was made here") unless made == place
        Finding.new(kind, place, message, fix, (notes + [making]).compact, name,
                    @entry['class'], made, @entry['test'], origin)
      end

      private

      def origin
        at('borrowed')
      end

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
        @entry.numbers('caller').map { |it| note(@program.place(it), 'called from here') }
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

      def borrower
        at('borrowed') && @program.source(at('borrowed')).borrower(at('borrowed').line)
      end

      def pointer
        borrower ? quote(borrower) : 'a pointer'
      end

      # The name of the slot in C memory that the entry is about, and that of its struct. The lines
      # of +fields+ touch it, and +expression+ is how one of them spells it.
      def slot_names(expression, *fields)
        code = fields.map { |field| @entry.number(field) }.compact
        return [@program.static_name(@entry.number('static'), code.first)] if @entry['static']
        return [] unless @entry['memory'] == 'own'
        return [expression] if @program.source_line(@entry.number('allocated')) =~ VALUE_ARRAY
        finder = FieldFinder.new(@program, code + [@entry.number('allocated')])
        place = [@entry.number('offset'), @entry.number('size')]
        field = expression ? finder.spelled(*place + [expression]) : finder.likely(*place)
        field ? [field.path, field.owner] : [expression]
      end

      # The field of the outermost struct that leads to the memory in question, or nil.
      def link
        return unless @entry['link_offset']
        code = %w[link_allocated wrapped callback freed].map { |field| @entry.number(field) }
        @link ||= FieldFinder.new(@program, code).likely(@entry.number('link_offset'),
                                                         @entry.number('link_size'))
      end

      def quote(name, owner = nil)
        "`#{name}'#{" of #{owner}" if owner}"
      end
    end
  end
end

%w[slot guard buffer callback memory].each { |family| require "cli/check/explanations/#{family}" }
