module Rbshim
  module Port
    module Rules
      # A class whose objects wrap C data must have an allocator of its own, or none. rb_cData, the
      # class that had none, is gone.
      class Allocators < Rule
        DEFINERS = %w[rb_define_class rb_define_class_under]
        REGISTRARS = %w[rb_define_singleton_method rb_define_module_function]

        def apply
          @settled, @wrapped = [], []
          each_call('rb_define_alloc_func', 'rb_undef_alloc_func') do |call, klass|
            @settled << key(klass) if klass
          end
          each_call(Wrapping::FORMS.keys) do |call, klass|
            @wrapped.concat(classes_in(klass, [])) if klass
          end
          each_call(DEFINERS) { |call, *arguments| port(call, arguments.last) }
          each_call('rb_obj_is_kind_of') do |call, object, klass|
            port_kind_test(call, object) if klass && klass.code == 'rb_cData'
          end
          each_name('rb_cData') { |token| token.span.replace('rb_cObject') }
        end

        private

        # Everything is a kind of Object.
        def port_kind_test(call, object)
          warn_of(call, 'Data is gone, so this now accepts any wrapper, such as a Time or a Proc',
                  "test for the gem's own classes")
          call.replace('(RB_TYPE_P($1, T_DATA) ? Qtrue : Qfalse)', object)
        end

        # A local variable is another variable in each function.
        def key(span)
          function = span.first.function
          [span.bare.code, function && function.type_of(span.bare.code) ? function : nil]
        end

        # The variables that +span+ may stand for, following parameters to their callers.
        def classes_in(span, visited)
          span = span.uncast
          function = span.first.function
          index = function && function.parameters.index { |one| one.name == span.code }
          return [key(span)] if index.nil? || visited.include?(function)
          visited += [function]
          function.mentions.map { |one| classes_passed(one, function, index, visited) }.flatten(1)
        end

        def classes_passed(token, function, index, visited)
          if token.call && !token.call.declaration?
            token.call[index] ? classes_in(token.call[index], visited) : []
          else
            calls = token.ancestors.map { |bracket| bracket.before.call }.compact
            registration = calls.find { |call| REGISTRARS.include?(call.name) && call[3] }
            is_self = registration && index == (registration[3].integer == -1 ? 2 : 0)
            is_self ? [key(registration[0])] : []
          end
        end

        def port(call, superclass)
          return unless call.before.is?('=') && call.after.is?(';')
          variable = call.before.before.operand_before
          is_wrapper = superclass.code == 'rb_cData' ||
                       (superclass.code == 'rb_cObject' && @wrapped.include?(key(variable)))
          return if !is_wrapper || @settled.include?(key(variable)) || !variable.pure?
          C::Statement.around(call.first).append('rb_undef_alloc_func($1);', variable)
        end
      end
    end
  end
end
