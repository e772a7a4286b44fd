module Rbshim
  module Check
    # +file+ is the name that the user knows, and +path+ the file in the working copy.
    Place = Struct.new(:file, :line, :function, :path) do
      def to_s
        "#{file}:#{line}"
      end
    end

    Note = Struct.new(:place, :text)

    # +name+ is the variable or field at fault. +object_class+ and +made+ are of the object.
    # Findings with the same +origin+, the line or struct that a fix concerns, are one fault.
    Finding = Struct.new(:kind, :place, :message, :fix, :notes, :name, :object_class, :made, :test,
                         :origin) do
      def severity
        kind == 'null-data-mark' ? 'warning' : 'error'
      end
    end

    KINDS = {
      'unmarked-field'      => 'A wrapped struct holds an object that dmark misses',
      'unregistered-global' => 'Only an unregistered static holds an object',
      'unguarded-pointer'   => "A pointer into a buffer outlives the compiler's need for its owner",
      'unpinned-reference'  => 'C holds an object that compaction would move',
      'bad-mark'            => 'dmark marks something that is not a live object',
      'call-during-gc'      => 'dmark allocates, or dfree uses Ruby',
      'use-after-free'      => 'A freed object, a moved buffer or freed memory is used',
      'shared-write'        => 'A String is written to without rb_str_modify',
      'leak'                => 'Memory is lost',
      'null-data-mark'      => 'dmark relies on being called with a null pointer',
      'address-error'       => 'AddressSanitizer found an access out of bounds'
    }

    # The findings of a run: one for each site, in the order of the source.
    class Findings
      include Enumerable

      # What is wrong with a slot, from the worst. The same fix cures all of these.
      SLOT_KINDS = %w[unmarked-field unregistered-global unpinned-reference]

      attr_reader :suppressed_count

      def initialize(all, suppressions)
        sites = all.group_by { |finding| site_of(finding) }.values
        merged = sites.map { |same| worst_of(same) }
        suppressed, @shown = merged.partition { |finding| suppressions.cover?(finding) }
        @shown = @shown.sort_by { |it| [it.place.file, it.place.line, it.kind, it.message] }
        @suppressed_count = suppressed.size
      end

      def each(&block)
        @shown.each(&block)
      end

      def errors
        select { |finding| finding.severity == 'error' }
      end

      private

      def site_of(finding)
        is_slot = SLOT_KINDS.include?(finding.kind)
        subject = is_slot ? finding.name.to_s.gsub(/\[\d+\]/, '') : finding.kind
        [subject, (finding.origin || finding.place).to_s]
      end

      def worst_of(findings)
        kind = (SLOT_KINDS & findings.map { |finding| finding.kind }).first
        findings.find { |finding| finding.kind == kind } || findings.first
      end
    end
  end
end
