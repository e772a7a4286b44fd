module Rbshim
  module Port
    module Rules
      # A `struct RString *` is now good for nothing that a VALUE is not, so it becomes one.
      class StructPointers < Rule
        RECORDS = StructFields::RECORDS

        def apply
          each_word(RECORDS) { |name| port_type(name.before, name) if name.before.is?('struct') }
          each_word(RECORDS.map { |name| extension.typedefs_of("struct #{name}") }) do |name|
            port_type(name, name) if name.after.is?('*')
          end
          each_call(RECORDS.map { |name| name.upcase }) do |call, object|
            next if object.nil? || call.wrapped.after.is?('->')
            call.reduce_to(object)
          end
        end

        private

        def port_type(first, name)
          return if first.before.is?('typedef') && name.after.name?
          return if name.parent && name.parent.before.is?('NEWOBJ')
          return refuse(name) unless name.after.is?('*')
          type = first.span.to(name.after)
          return if type.after.is?(')') && cast_for_member?(type.after)
          variable = type.after
          type.replace('VALUE')
          return unless variable.name?
          variable.space = ' ' if variable.space.empty?
          port_declarators(variable)
        end

        # A member that is still reached this way has been reported.
        def cast_for_member?(close)
          group = close.parent
          group && group.partner && group.partner.after.is?('->') && !group.before.name?
        end

        def port_declarators(variable)
          loop do
            replace_nulls(variable)
            comma = variable.expression.after
            break unless comma.is?(',') && comma.after.is?('*')
            break if variable.parent && variable.parent.is?('(')
            variable = comma.after.after
            comma.after.span.remove
          end
        end

        def replace_nulls(variable)
          scope = variable.scope || variable.span
          scope.select { |token| token.text == variable.text }.each do |token|
            null = token.after.after
            null.span.replace('0') if token.after.is?('=', '==', '!=') && null.is?('NULL')
          end
        end

        def refuse(name)
          by_hand(name, "the layout of struct #{name.text} is private",
                  'hold the object as a VALUE')
        end
      end
    end
  end
end
