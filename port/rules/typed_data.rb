module Rbshim
  module Port
    module Rules
      # Data_Wrap_Struct and its family become TypedData, all at once or not at all: the two kinds
      # of wrapper do not accept each other.
      #
      # Each combination of struct, dmark and dfree gets a type. Where an unwrapping cannot be tied
      # to exactly one of them, it checks for a parent that they all share.
      class TypedData < Rule
        # +wrappings+ is empty for the shared parent. +users+ are the tokens that will name it.
        DataType = Struct.new(:name, :label, :wrappings, :users)

        def apply
          @wrappings, @readers = [], []
          each_call(Wrapping::FORMS.keys) do |call, *arguments|
            @wrappings << Wrapping.new(call, extension) if arguments.size > Wrapping::FORMS[call.name].max
          end
          each_call('Data_Get_Struct') { |call, *arguments| @readers << call if arguments.size == 3 }
          each_call('Check_Type') { |call, _, type| @readers << call if type && type.code == 'T_DATA' }
          return if @wrappings.empty? && @readers.none? { |call| call.name == 'Data_Get_Struct' }
          obstacle = find_obstacle
          obstacle ? refuse(*obstacle) : port
        end

        private

        def find_obstacle
          return [@readers.first, 'the objects that are unwrapped here are wrapped elsewhere'] if @wrappings.empty?
          variable = @wrappings.find { |wrapping| !wrapping.constant? }
          return [variable.call, 'the mark or free function is chosen at run time here'] if variable
          each_word('dmark', 'dfree') do |field|
            return [field.span, "#{field.text} is used directly here"] if field.before.is?('->')
          end
          shared = @wrappings.find { |wrapping| wrapping.file.header? }
          return [shared.call, 'objects are wrapped in a header here'] if shared
          tangled = (@wrappings.map { |wrapping| wrapping.call } + @readers).find { |call| call.drop(1).any? { |token| token.directives.any? } }
          [tangled, 'a preprocessor directive interrupts this call'] if tangled
        end

        def refuse(place, reason)
          by_hand(place, "the extension stays on Data_Wrap_Struct and Data_Get_Struct, because #{reason}",
                  'they work until Ruby 4.0; give each kind of object a static rb_data_type_t')
        end

        def port
          infer_types
          @types = group_wrappings
          @parent = nil
          targets = @readers.map { |call| [call, type_read_by(call)] }
          targets.each { |call, type| type.users << call.first }
          @parent.users.concat(@types.map { |type| type.users }.flatten) if @parent
          ([@parent].compact + @types).each { |type| declare(type) }
          @types.each { |type| type.wrappings.each { |wrapping| port_wrapping(wrapping, type) } }
          targets.each { |call, type| port_reader(call, type) }
        end

        # An allocator often wraps a null pointer, which says nothing of its struct.
        def infer_types
          unknown, known = @wrappings.partition { |wrapping| wrapping.type.nil? }
          unknown.each do |wrapping|
            twin = known.find { |other| [other.mark, other.free] == [wrapping.mark, wrapping.free] && other.free =~ /[a-z]_/ }
            wrapping.type = twin && twin.type
          end
        end

        def group_wrappings
          groups = @wrappings.group_by { |wrapping| [wrapping.type, wrapping.mark, wrapping.free] }.values
          taken = []
          groups.sort_by { |group| [group.first.file.path, group.first.call.first.line] }.map do |group|
            label = label_for(group.first)
            name = type_name(label, group, taken)
            DataType.new(name, label, group, group.map { |wrapping| wrapping.call.first })
          end
        end

        def label_for(wrapping)
          (wrapping.type ? extension.short_name(wrapping.type) : extension.name)[/[A-Za-z]\w*/].sub(/_(t|s|struct)\z/, '')
        end

        def type_name(label, group, taken)
          stem = label.gsub(/([a-z])([A-Z])/, '\1_\2').downcase
          names = ["#{stem}_data_type"] + (2..taken.size + 1).map { |number| "#{stem}_data_type#{number}" }
          name = names.map { |one| group.first.file.unused_name(one) }.find { |one| !taken.include?(one) }
          (taken << name).last
        end

        def type_read_by(call)
          return @types.first if @types.size == 1
          read = call.name == 'Check_Type' ? struct_checked_by(call) : extension.canonical(call[1].code)
          matching = @types.select { |type| holds?(type.wrappings.first.type, read) }
          return matching.first if read && matching.size == 1 && @wrappings.all? { |wrapping| wrapping.type }
          @parent ||= DataType.new(call.first.file.unused_name("#{extension.name}_any_data_type"), extension.name, [], [])
        end

        # The struct that the same object is unwrapped as, in the same function.
        def struct_checked_by(check)
          unwrapping = check.first.scope && check.first.scope.calls('Data_Get_Struct').find { |call| call[0].same?(check[0]) }
          extension.canonical(unwrapping[1].code) if unwrapping
        end

        # A struct also passes for its first member, which is how C spells inheritance.
        def holds?(type, read)
          type && (type == read || (type != extension.first_member(type) && holds?(extension.first_member(type), read)))
        end

        def port_wrapping(wrapping, type)
          wrapping.call.replace(wrapping.template(type.name), *wrapping.call.arguments)
        end

        # Check_Type(object, T_DATA) raises for a typed wrapper.
        def port_reader(call, type)
          if call.name == 'Check_Type'
            call.replace("rb_check_typeddata($1, &#{type.name})", call[0])
          else
            call.replace("TypedData_Get_Struct($1, $2, &#{type.name}, $3)", *call.arguments)
          end
        end

        def declare(type)
          home = (type.wrappings.first || @types.first.wrappings.first).file
          by_file = type.users.group_by { |token| token.file }
          is_private = by_file.keys == [home] && !home.cplusplus?
          (by_file.keys - [home]).each { |file| file.declare(type.name, "extern const rb_data_type_t #{type.name};\n", by_file[file]) }
          users = by_file[home]
          unless functions_known?(type, home.earliest(users)) && !home.cplusplus?
            home.declare("early #{type.name}", "#{is_private ? 'static' : 'extern'} const rb_data_type_t #{type.name};\n", users)
            users = defining_users(type, home) if defining_users(type, home).any?
          end
          home.declare(type.name, definition(type, is_private), users)
        end

        # The functions can be named wherever they are wrapped with, unless that is in a macro.
        def defining_users(type, home)
          own = type.wrappings.select { |wrapping| wrapping.file.equal?(home) }.map { |wrapping| wrapping.call.first }
          own.map { |token| token.directive ? token.directive.uses.map { |use| use.first } : token }.flatten.
            select { |token| token.file.equal?(home) && token.function }
        end

        def functions_known?(type, user)
          line = user.function ? user.function.first.line : user.line
          type.wrappings.first(1).map { |wrapping| wrapping.function_tokens }.flatten.all? do |token|
            function = user.file.function(token.text)
            function.nil? || user.file.named(token.text).any? { |other| other.line < line && !other.directive }
          end
        end

        # The flags stay 0: the dfree may allocate, and the code has no write barriers.
        def definition(type, is_private)
          wrapping = type.wrappings.first
          lines = [%(.wrap_struct_name = "#{type.label}",)]
          lines << ".function = { .dmark = #{wrapping.mark}, .dfree = #{wrapping.free} }," if wrapping
          lines << ".parent = &#{@parent.name}," if wrapping && @parent
          "#{'static ' if is_private}const rb_data_type_t #{type.name} = {\n#{lines.map { |line| "    #{line}\n" }.join}};\n"
        end
      end
    end
  end
end
