module Rbshim
  module Port
    module Rules
      # Ruby's macros became typed functions, and its variadic functions became macros that count
      # their arguments. Both refuse what 1.8 let pass.
      class LooseCalls < Rule
        # In 1.8 these cast their first argument to VALUE.
        CASTING = %w[TYPE BUILTIN_TYPE CLASS_OF Check_Type NIL_P RTEST FIXNUM_P SYMBOL_P IMMEDIATE_P
                     SPECIAL_CONST_P FIX2INT FIX2LONG NUM2INT NUM2LONG NUM2UINT NUM2ULONG NUM2DBL
                     SYM2ID INT2FIX LONG2FIX OBJ_FROZEN OBJ_FREEZE FL_TEST FL_SET FL_UNSET STR2CSTR
                     RSTRING_PTR RSTRING_LEN RSTRING_END RARRAY_PTR RARRAY_LEN RFLOAT_VALUE
                     RHASH_TBL RHASH_SIZE RHASH_IFNONE RSTRUCT_PTR RSTRUCT_LEN RCLASS_SUPER
                     RREGEXP_SRC_PTR RREGEXP_SRC_LEN RMATCH_REGS RBIGNUM_SIGN]

        # Which argument says how many follow it.
        COUNTED = { 'rb_funcall' => 2, 'rb_ary_new3' => 0, 'rb_yield_values' => 0 }

        # Which argument is a printf format.
        FORMATS = { 'rb_raise' => 1, 'rb_warn' => 0, 'rb_warning' => 0, 'rb_fatal' => 0,
                    'rb_bug' => 0, 'rb_loaderror' => 0, 'rb_name_error' => 1, 'rb_sys_warning' => 0,
                    'printf' => 0, 'fprintf' => 1, 'sprintf' => 1, 'snprintf' => 2 }

        def apply
          each_call(CASTING) do |_, object|
            object.cast_to('VALUE') if object && pointer?(object, :cast)
          end
          each_call(CASTING + %w[OBJ_TAINTED FIXABLE]) { |call, *| parenthesize(call) }
          each_call(COUNTED.keys) { |call, *arguments| port_counted(call, arguments) }
          each_call(FORMATS.keys) { |call, *arguments| quote_format(call, arguments) }
        end

        private

        # A pointer to one of Ruby's structs is about to become a VALUE.
        def pointer?(argument, fact)
          value = argument.bare
          return false unless value.first.equal?(argument.uncast.first)
          (value.first.fact(fact) | value.last.fact(fact)).any? do |type|
            !StructFields::RECORDS.include?(type[/\Astruct (\w+) \*\z/, 1])
          end
        end

        # `if RTEST(x)` relied on the parentheses inside the macro.
        def parenthesize(call)
          call.replace('($1)', call) if call.before.is?('if', 'while', 'switch')
        end

        def port_counted(call, arguments)
          count, *values = arguments.drop(COUNTED[call.name])
          return unless count && count.code =~ /\A\d+\z/ && !call.mentions?('__VA_ARGS__')
          return if values.any? { |value| expands_to_list?(value) }
          wanted = count.code.to_i
          surplus = values.drop(wanted)
          if values.size < wanted || !surplus.all? { |value| value.pure? }
            by_hand(call, "#{call.name} is told of #{wanted} values and given #{values.size}",
                    'correct the count, which the compiler now checks')
          else
            surplus.first.before.span.to(surplus.last).remove if surplus.any?
            values.first(wanted).each { |value| value.cast_to('VALUE') if pointer?(value, :type) }
          end
        end

        def expands_to_list?(value)
          value.first.file.macros(value.first.text).any? { |one| one.body.split(',').size > 1 } ||
            value.first.directive && value.first.directive.operands.mentions?('...')
        end

        # Distributions build with -Werror=format-security, and a % in the text was always a bug.
        def quote_format(call, arguments)
          format = arguments[FORMATS[call.name]]
          return unless format && format.equal?(arguments.last) && computed?(format)
          format.replace('"%s", $1', format)
        end

        def computed?(format)
          macro = format.first.directive
          parameters = (macro && macro.parameters || []) + ['__VA_ARGS__']
          return false if parameters.include?(format.bare.code)
          format.bare.outer_tokens.none? do |token|
            token.text =~ /\A"|\A#\z/ ||
              token.file.macros(token.text).any? { |one| one.body.code =~ /\A"/ }
          end
        end
      end
    end
  end
end
