require 'cli/check/findings'
require 'cli/check/source_text'
require 'cli/check/unit'
require 'rbshim/symbols'

module Rbshim
  module Check
    # The code of one checked process: from its addresses to the user's lines and names.
    class Program
      def initialize(maps, copy)
        @maps, @copy = maps, copy
        @places, @units, @sources = {}, {}, {}
      end

      # The innermost line at +address+ that is the gem's own. An inline function of ours is not.
      def place(address)
        return unless address
        @places.fetch(address) { @places[address] = locate(address) }
      end

      def ruby_place(file, line)
        path = Files.absolute(file, @copy.root)
        Place.new(@copy.translate(File.file?(path) ? path : file), line, nil, path)
      end

      def source(place)
        @sources[place.path] ||= SourceText.read(place.path)
      end

      def source_line(address)
        place(address) ? source(place(address)).line(place(address).line) : ''
      end

      # The variables and types that the code at +address+ can see.
      def unit(address)
        known = @units.values.find { |unit| unit.function_at(address) }
        known || (@units[address] ||= Unit.new(Symbols.entries(@maps, address) || {}))
      end

      # The variable at +position+ from the canonical frame address of the code at +address+.
      def local(address, position)
        base = Symbols.frame_base(@maps, address)
        unit(address).local_at(address, position - base) if base
      end

      # The name of the static at +address+, in the library that has +code+.
      def static_name(address, code)
        unit(code).static_at(address) || symbol_name(address, code)
      end

      private

      def locate(address)
        frames = Symbols.resolve(@maps, [address]).select { |_, _, file, _| file }
        frames.each { |frame| frame[2] = Files.absolute(frame[2], '/') }
        own = frames.find { |frame| Files.inside?(frame[2], @copy.root) }
        _, function, path, line = own || frames.last
        Place.new(@copy.translate(path), line, function, path) if path
      end

      # The compiler adds a number to the symbol of a function's static.
      def symbol_name(address, code)
        name, offset, size = Symbols.static(@maps, code, address)
        name && name.sub(/\.\d+\z/, '') + (size > 8 ? "[#{offset / 8}]" : '')
      end
    end
  end
end
