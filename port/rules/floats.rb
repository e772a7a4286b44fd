module Rbshim
  module Port
    module Rules
      # A Float never changes now. One that nothing else has seen yet can be replaced instead.
      class Floats < Rule
        MAKERS = %w[rb_float_new DBL2NUM]

        def apply
          each_call('RFLOAT_VALUE') do |call, float|
            use = call.use
            next if use.read? || use.operator == '&' || !use.whole.discarded?
            next unless unseen?(float, call)
            use.whole.replace("$1 = DBL2NUM(#{use.result('RFLOAT_VALUE($1)', '$2')})",
                              float, use.value)
          end
        end

        private

        def unseen?(float, call)
          made = declared_type(float) && values_given(float, call).last
          return false unless made && made.call && MAKERS.include?(made.call.name)
          made.after.span.to(call).all? do |token|
            token.text != float.code || token.before.before.is?('RFLOAT_VALUE')
          end
        end
      end
    end
  end
end
