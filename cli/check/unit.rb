module Rbshim
  module Check
    # The debugging entries of one compilation unit, as Symbols.entries gives them.
    class Unit
      # +path+ leads from a struct to a word inside it, as "limits.low" or "rows[2]" do.
      Field = Struct.new(:owner, :path, :owner_size) do
        def member
          path.gsub(/\[\d+\]/, '').split('.').last
        end
      end

      # +contained+ is true for an array or a struct.
      Local = Struct.new(:name, :line, :volatile, :contained)

      WORD = 8

      # The inside of a container of the C++ library.
      LIBRARY_MEMBERS = /\._[A-Z_].*/

      def initialize(entries)
        @entries = entries
        @by_tag = entries.keys.sort.map { |key| entries[key] }.group_by { |entry| entry[:tag] }
        @by_tag.default = []
      end

      def function_at(address)
        @by_tag[:function].find { |function| covers?(function, address) }
      end

      def local_at(address, frame_offset)
        function = function_at(address) or return
        variable = variables_in(function, address).reverse.find do |candidate|
          spans?(candidate[:frame_offset], candidate, frame_offset)
        end
        return unless variable
        chain = type_chain(variable)
        Local.new(variable[:name], variable[:line].to_i,
                  chain.any? { |type| type[:tag] == :volatile },
                  [:array, :struct].include?(chain.last[:tag]))
      end

      def static_at(address)
        variable = @by_tag[:variable].find { |entry| spans?(entry[:address], entry, address) }
        variable && "#{variable[:name]}#{path_in(variable, address - variable[:address])}"
      end

      # Each struct that a block of +size+ bytes could start with, or be an array of, and that has
      # a word at +offset+.
      def fields_at(offset, size)
        named_structs.map do |name, struct|
          next unless struct[:size].to_i > 0 && struct[:size] <= size
          inner = size % struct[:size] == 0 ? offset % struct[:size] : offset
          path = inner < struct[:size] && path_in(struct, inner)
          path &&= path.sub(LIBRARY_MEMBERS, '').sub(/\A\./, '')
          Field.new(name, path, struct[:size]) if path && !path.empty?
        end.compact
      end

      private

      def covers?(scope, address)
        scope[:code] && scope[:code].include?(address)
      end

      def spans?(start, variable, position)
        start && position >= start && position < start + size_of(variable)
      end

      # A scope whose code is in several pieces has no :code, and gets the benefit of the doubt.
      def variables_in(scope, address)
        scope[:children].map do |child|
          next child if child[:tag] == :variable
          inside = child[:tag] == :scope && (!child[:code] || covers?(child, address))
          inside ? variables_in(child, address) : []
        end.flatten
      end

      # The entry's type, and each type that that is another name for.
      def type_chain(entry)
        type = @entries[entry[:type]] or return [entry]
        [:alias, :volatile].include?(type[:tag]) ? [type] + type_chain(type) : [type]
      end

      def size_of(entry)
        type_chain(entry).last[:size].to_i
      end

      # Each struct by its tag, and then by its typedefs.
      def named_structs
        @named_structs ||= (@by_tag[:struct] + @by_tag[:alias]).map do |entry|
          type = entry[:tag] == :struct ? entry : type_chain(entry).last
          next unless entry[:name] && type[:tag] == :struct
          [type.equal?(entry) ? "struct #{entry[:name]}" : entry[:name], type]
        end.compact
      end

      # How C spells the way to the word at +offset+ in +entry+. Nil if no word starts there.
      def path_in(entry, offset)
        type = entry[:tag] == :struct ? entry : type_chain(entry).last
        case type[:tag]
        when :struct then member_path(type, offset)
        when :array  then element_path(type, offset)
        else '' if offset == 0 && type[:size] == WORD
        end
      end

      # Where members overlap, the one that is a VALUE is meant.
      def member_path(struct, offset)
        members = struct[:children].select do |member|
          member[:tag] == :member && spans?(member[:offset].to_i, member, offset)
        end
        members.partition { |member| value?(member) }.flatten.map do |member|
          rest = path_in(member, offset - member[:offset].to_i)
          rest && "#{".#{member[:name]}" if member[:name]}#{rest}"
        end.compact.first
      end

      def value?(entry)
        type_chain(entry).any? { |type| type[:name] == 'VALUE' }
      end

      def element_path(array, offset)
        size = size_of(array)
        rest = size > 0 && path_in(array, offset % size)
        "[#{offset / size}]#{rest}" if rest
      end
    end
  end
end
