require 'cli/support/files'

module Rbshim
  module Build
    # A finished build of the extension in +folder+. +target+ is the name given to create_makefile.
    # +products+ are all the files that the build added to the copy.
    Record = Struct.new(:folder, :target, :fingerprint, :inputs, :products)

    class Record
      def file
        Files.join(folder, "#{File.basename(target)}.so")
      end
    end

    # The builds in a working copy that can be trusted. A build is struck out before its files are
    # touched and entered when it is whole, so whatever an interruption leaves has no record.
    class Ledger
      C_FAMILY = /\.(c|cc|cpp|cxx|C|m|h|hh|hpp|hxx|inc|def|rl|y|l|i|s|S|a|mk)\z/
      NOT_BUILT_FROM = %r{\A(tests?|specs?)/|\Alib/.*\.rb\z|\A(test|tc_)[^/]*\.rb\z}

      def initialize(source, copy, fingerprint)
        @source, @copy, @fingerprint = source, copy, fingerprint
        @file = File.join(copy.entry, 'ledger')
        @records = read
      end

      def [](folder)
        @records.find { |record| record.folder == folder }
      end

      def enter(folder, target, products)
        @records << Record.new(folder, target, @fingerprint, inputs(folder), products)
        write
        @records.last
      end

      def products
        @records.map { |record| record.products }.flatten
      end

      def clear
        @records.clear
        write
      end

      # Strikes out each build that +changed+ files affect. Returns those among them that need only
      # some objects compiled again, having removed those objects.
      def review(changed)
        simple, other = changed.partition { |file| compiled_alone?(file) }
        objects = simple.map { |file| object_of(file) }
        @records = @records.select { |record| intact?(record) && (record.inputs & other).empty? }
        partial, @records = @records.partition { |record| (record.products & objects).any? }
        write
        objects.each { |object| Files.remove(@copy.path(object)) }
        partial
      end

      private

      # The files that an extension may be built from: its own folder, and C from anywhere.
      def inputs(folder)
        @source.files.select do |file|
          next file =~ C_FAMILY unless Files.inside?(file, folder)
          Files.below(file, folder) !~ NOT_BUILT_FROM
        end
      end

      def intact?(record)
        record.fingerprint == @fingerprint && record.inputs == inputs(record.folder) &&
          record.products.all? { |file| Files.present?(@copy.path(file)) }
      end

      def compiled_alone?(file)
        file =~ /\.(c|cc|cpp|cxx|C)\z/ && File.file?(@copy.path(object_of(file))) &&
          !included_names.include?(File.basename(file))
      end

      def included_names
        @included_names ||= @source.files.grep(C_FAMILY).map do |file|
          @source.read(file).scan(%r{#\s*include\s*["<](?:[^">\n]*/)?([^/">\n]+)})
        end.flatten.uniq
      end

      def object_of(file)
        file.sub(/\.\w+\z/, '.o')
      end

      def read
        File.open(@file, 'rb') { |file| Marshal.load(file.read) }
      rescue Errno::ENOENT, ArgumentError, TypeError
        []
      end

      def write
        Files.write_atomically(@file, Marshal.dump(@records))
      end
    end
  end
end
