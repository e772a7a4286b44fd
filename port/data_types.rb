module Rbshim
  module Port
    # The rb_data_type_t variables that an extension gets: one for each combination of struct, dmark
    # and dfree. Code that cannot be tied to exactly one of them checks for a parent of them all.
    class DataTypes
      # +wrappings+ is empty for the parent. +users+ are the tokens that will name the type.
      Type = Struct.new(:name, :label, :wrappings, :users)

      attr_reader :all

      def initialize(extension, wrappings)
        @extension, @wrappings = extension, wrappings
        @all, @parent = [], nil
        infer_structs
        groups = wrappings.group_by { |one| [one.type, one.mark, one.free, one.local_block] }.values
        groups.sort_by { |group| wrappings.index(group.first) }.each { |group| add(group) }
      end

      # The type that +user+ is to check for, given the C +struct+ that it expects, or nil.
      def for_struct(struct, user)
        matching = all.select { |type| all.size == 1 || holds?(type.wrappings.first.type, struct) }
        is_certain = all.size == 1 || (matching.size == 1 && @wrappings.all? { |one| one.type })
        is_certain &&= @wrappings.none? { |one| one.local_block }
        type = is_certain ? matching.first : parent
        type.users << user
        type
      end

      # The types whose dmark or dfree is +function+.
      def with_callback(field, function)
        all.select { |type| type.wrappings.first.callback(field)[/\w+\z/] == function }
      end

      def declare
        @parent.users.concat(all.map { |type| type.users }.flatten) if @parent
        declare_type(@parent) if @parent
        all.each do |type|
          brace = type.wrappings.first.local_block
          brace ? declare_in_macro(type, brace) : declare_type(type)
        end
      end

      private

      # An allocator often wraps a null pointer, which says nothing of its struct.
      def infer_structs
        unknown, known = @wrappings.partition { |wrapping| wrapping.type.nil? }
        unknown.each do |wrapping|
          twin = known.find { |other| other.same_own_callbacks?(wrapping) }
          wrapping.type = twin && twin.type
        end
      end

      def add(group)
        struct = group.first.type unless group.first.local_block
        label = (struct ? @extension.short_name(struct) : @extension.name)[/[A-Za-z]\w*/]
        label = label.sub(/_(t|s|struct)\z/, '')
        all << Type.new(name_for(label), label, group, group.map { |one| one.call.first })
      end

      def name_for(label)
        stem = "#{label.gsub(/([a-z])([A-Z])/, '\1_\2').downcase}_data_type"
        (1..all.size + 1).map { |number| unused(number == 1 ? stem : "#{stem}#{number}") }.
          find { |name| all.none? { |type| type.name == name } }
      end

      def unused(name)
        @wrappings.first.file.unused_name(name)
      end

      def parent
        @parent ||= Type.new(unused("#{@extension.name}_any_data_type"), @extension.name, [], [])
      end

      # A struct also passes for its first member, which is how C spells inheritance.
      def holds?(struct, wanted)
        struct && (struct == wanted || holds?(@extension.first_member(struct), wanted))
      end

      def declare_type(type)
        home = (type.wrappings.first || @wrappings.first).file
        users = type.users.group_by { |token| token.file }
        (users.keys - [home]).each { |file| announce(type, 'extern', file, users[file]) }
        is_private = users.keys == [home] && !home.cplusplus?
        place = users[home]
        if home.cplusplus? || !callbacks_known?(type, home.earliest(place))
          announce(type, is_private ? 'static' : 'extern', home, place)
          place = wrapping_functions(type, home) if wrapping_functions(type, home).any?
        end
        home.declare(type.name, "#{'static ' if is_private}#{definition(type)}", place)
      end

      def declare_in_macro(type, brace)
        space = brace.after.space
        text = "static #{definition(type).gsub(/\s+/, ' ').strip}"
        brace.after.space = space + text + (space[/\\\r?\n[ \t]*\z/n] || '').insert(0, ' ')
      end

      def announce(type, storage, file, users)
        text = "#{storage} const rb_data_type_t #{type.name};\n"
        file.declare(text, text, users)
      end

      # The callbacks can be named wherever an object is wrapped with them, unless that is a macro.
      def wrapping_functions(type, home)
        tokens = type.wrappings.map { |wrapping| wrapping.call.first }.map do |token|
          token.directive ? token.directive.uses.map { |use| use.first } : token
        end
        tokens.flatten.select { |token| token.file.equal?(home) && token.function }
      end

      def callbacks_known?(type, user)
        return true if type.wrappings.empty?
        line = user.function ? user.function.first.line : user.line
        type.wrappings.first.function_tokens.all? do |token|
          user.file.function(token.text).nil? ||
            user.file.named(token.text).any? { |other| other.line < line && !other.directive }
        end
      end

      # The flags stay 0: the dfree may allocate, and the code has no write barriers.
      def definition(type)
        wrapping = type.wrappings.first
        members = [%(.wrap_struct_name = "#{type.label}")]
        if wrapping
          members << ".function = { .dmark = #{wrapping.mark}, .dfree = #{wrapping.free} }"
        end
        members << ".parent = &#{@parent.name}" if wrapping && @parent
        "const rb_data_type_t #{type.name} = {\n#{members.map { |one| "    #{one},\n" }.join}};\n"
      end
    end
  end
end
