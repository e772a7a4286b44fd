module Rbshim
  module Port
    module Rules
      # NEWOBJ and OBJSETUP become a constructor. The fields have already become accessors.
      class NewObjects < Rule
        # The class, and how to make an empty instance of exactly that class.
        CONSTRUCTORS = { 'T_STRING' => ['rb_cString', 'rb_str_new(0, 0)'],
                         'T_ARRAY' => ['rb_cArray', 'rb_ary_new()'],
                         'T_HASH' => ['rb_cHash', 'rb_hash_new()'],
                         'T_OBJECT' => ['rb_cObject', 'rb_obj_alloc(rb_cObject)'] }

        ADVICE = { 'T_STRUCT' => 'make the class with rb_struct_define, or use TypedData',
                   'T_DATA' => 'use TypedData_Wrap_Struct',
                   'T_ICLASS' => 'use rb_include_module or rb_prepend_module' }

        # Assignments that the constructor has made needless.
        BLANK_FIELD = Regexp.union(
          /\A(R(STRING|ARRAY)_(PTR|LEN)|RHASH_(TBL|IFNONE)) \( \w+ \) = (0|NULL|Qnil) ;\z/,
          /\AR[A-Z]+ \( \w+ \) -> (aux \. capa = |iv_tbl = (0|NULL) ;\z)/)

        def apply
          each_call('NEWOBJ') { |call, variable, _| port(call, variable) }
          each_call('OBJSETUP', 'CLONESETUP', 'DUPSETUP') do |call, object|
            next if object.nil? || preceding(call).calls_on(object.uncast, 'NEWOBJ').any?
            by_hand(call, "#{call.name} on a live object overwrites its class and flags",
                    'allocate it with the right class: rb_obj_alloc(klass), or rb_obj_clone')
          end
        end

        private

        def port(call, variable)
          scope = call.first.scope
          setup = scope && scope.calls('OBJSETUP').find do |one|
            one.arguments.size == 3 && one[0].uncast.same?(variable) &&
              one.first.line >= call.first.line
          end
          type = setup && setup[2].code
          return refuse(call, setup) unless setup && setup.statement && call.statement
          is_float = type == 'T_FLOAT' && setup[1].code == 'rb_cFloat'
          return port_float(call, variable, setup) if is_float
          CONSTRUCTORS[type] ? port_container(call, variable, setup) : refuse(call, setup)
        end

        def refuse(call, setup)
          @report.cover(setup.first.file.path, setup.first.line) if setup
          type = setup && setup[2].code
          kind = type.to_s[/\AT_\w+\z/] || 'object'
          by_hand(call, "NEWOBJ is gone, and nothing makes a blank #{kind}",
                  ADVICE[type] || 'use the constructor of its class')
        end

        # A Float is now made with its value, and never changes.
        def port_float(call, variable, setup)
          uses = call.first.scope.calls_on(variable, 'RFLOAT_VALUE').map { |one| one.use }
          writes = uses.select { |use| use.assignment? }
          setup.statement.delete
          made = writes.map { |use| use.whole.replace('$1 = DBL2NUM($2)', variable, use.value) }
          declare(call, variable, made.first)
        end

        def port_container(call, variable, setup)
          base, plain = CONSTRUCTORS[setup[2].code]
          port_first_writes(call.first.scope, variable, setup[1].code == base)
          # rb_obj_alloc would call the gem's allocator, which this may well be.
          maker = setup[1].code == base ? plain : "rb_get_alloc_func(#{base})($2)"
          declare(call, variable, setup.replace("$1 = #{maker}", variable, setup[1]))
        end

        def port_first_writes(scope, variable, is_plain)
          mentions = scope.select { |token| token.text == variable.code }
          mentions.each do |token|
            next if token.removed
            statement = C::Statement.around(token)
            next unless [statement.first, statement.first.after.after].include?(token)
            if statement.code =~ BLANK_FIELD
              @report.withdraw(token.file.path, token.line, StructFields.kind)
              statement.delete
            elsif statement.code =~ /\ARSTRING_PTR \( \w+ \) = ALLOC_N \( char ,/
              size = statement.calls('ALLOC_N').first[1]
              statement.replace('rb_str_modify_expand($1, $2);', token.span, size)
            elsif statement.code =~ /\ARARRAY_PTR \( \w+ \) = ALLOC_N /
              port_slots(statement, token.span, is_plain)
            end
          end
          port_early_length(scope, variable)
        end

        # A store makes its own room, but a pointer needs all that was allocated.
        def port_slots(allocation, array, is_plain)
          pointers = following(allocation).calls_on(array, 'RARRAY_PTR')
          if pointers.all? { |pointer| pointer.wrapped.after.is?('[') }
            allocation.delete
          elsif is_plain
            allocation.replace('$1 = rb_ary_new2($2);', array, allocation.calls('ALLOC_N').first[1])
          end
        end

        # The length may be set before there is a buffer, which rb_str_set_len does not allow.
        def port_early_length(scope, variable)
          room = scope.calls_on(variable, 'rb_str_modify_expand').first or return
          lengths = preceding(room).calls_on(variable, 'RSTRING_LEN')
          early = lengths.find { |length| length.use.assignment? }
          early.use.whole.replace('rb_str_resize($1, $2)', early[0], early.use.value) if early
        end

        def declare(call, variable, assignment)
          scope, name = call.first.scope, variable.code
          if assignment && assignment.statement && call.statement.after.equal?(assignment.first)
            assignment.replace('VALUE $1', assignment)
            call.statement.remove
          else
            call.replace('VALUE $1', variable)
          end
          remove_casts(scope, name)
        end

        def remove_casts(scope, name)
          mentions = scope.select { |token| token.text == name }
          mentions.select { |token| token.before.is?(')') && token.before.before.is?('VALUE') }.
            each { |token| token.before.partner.span.to(token).replace('$1', token.span) }
        end
      end
    end
  end
end
