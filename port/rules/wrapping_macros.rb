module Rbshim
  module Port
    module Rules
      # A macro that is only a Data_Wrap_Struct, and is told its dmark or dfree, has nowhere to keep
      # an rb_data_type_t. So it is spelled out where it is used, and those calls get their types.
      class WrappingMacros < Rule
        def apply
          each_call(Wrapping::FORMS.keys) do |call, *arguments|
            macro = call.first.directive
            next unless call.macro_body? && macro.parameters && arguments.size > 3
            callbacks = arguments.values_at(*Wrapping::FORMS[call.name].first(2))
            next unless callbacks.any? { |one| one.mentions?(*macro.parameters) }
            spell_out(macro) if simple?(macro)
          end
        end

        private

        def simple?(macro)
          macro.file.macros(macro.name.text).size == 1 && !macro.body.mentions?('#') &&
            macro.uses.all? do |use|
              !use.first.directive && use.arguments.all? &&
                use.arguments.size == macro.parameters.size
            end
        end

        def spell_out(macro)
          macro.uses.each { |use| use.replace(template(macro, use), *use.arguments) }
          macro.remove
        end

        def template(macro, use)
          macro.body.bare.map do |token|
            next '' if token.is?('##')
            index = macro.parameters.index(token.text)
            is_pasted = token.before.is?('##') || token.after.is?('##')
            text = index ? (is_pasted ? use[index].text : "$#{index + 1}") : token.text
            token.space.empty? || token.before.is?('##') ? text : " #{text}"
          end.join.strip
        end
      end
    end
  end
end
