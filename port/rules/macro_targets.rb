module Rbshim
  module Port
    module Rules
      # A gem's macro for a field serves reads and writes alike, which no function can. So where it
      # is written to, it is spelled out, and the rules for writes then apply.
      class MacroTargets < Rule
        ACCESSOR =
          /\A(R(STRING|ARRAY|STRUCT)_(PTR|LEN)|RFLOAT_VALUE|RHASH_(TBL|IFNONE)|RCLASS_SUPER)\z/
        NESTING_LIMIT = 16

        def apply
          extension.files.each do |file|
            file.directives.select { |macro| macro.macro? && field_macro?(macro) }.each do |macro|
              macro.uses.each { |use| attempt(use.first) { port(use) } unless use.first.removed }
            end
          end
        end

        private

        def field_macro?(macro, depth = 0)
          body = macro.body.bare
          return false unless live?(macro.name) && depth < NESTING_LIMIT
          return false if !body.tight? || body.mentions?('#', '##')
          return false if body.outer_tokens.any? { |token| token.is?('->', '.') }
          body.first.text =~ ACCESSOR ||
            macro.file.macros(body.first.text).any? { |inner| field_macro?(inner, depth + 1) }
        end

        def port(use)
          return unless live?(use.first) && needs_spelling_out?(use)
          NESTING_LIMIT.times do
            macros = use.first.file.macros(use.first.text)
            break unless macros.size == 1 && field_macro?(macros.first)
            head = macros.first.parameters ? use.first.call : use.first.span
            break unless head
            use = expand(head, macros.first)
          end
        end

        # The elements of a String are still there to be written to. Those of a Struct are not even
        # there to be read.
        def needs_spelling_out?(use)
          whole = use.wrapped
          return !use.use.read? unless whole.after.is?('[') && whole.after.partner
          accessor = accessor_behind(use.first)
          accessor == 'RSTRUCT_PTR' ||
            (accessor == 'RARRAY_PTR' && !whole.to(whole.after.partner).use.read?)
        end

        def accessor_behind(token)
          NESTING_LIMIT.times do
            macro = token.file.macros(token.text).first or break
            token = macro.body.bare.first
          end
          token.text
        end

        # A parameter loses the parentheses that guard it where it is a whole argument or index.
        def expand(use, macro)
          parameters = macro.parameters || []
          template = macro.body.bare.map do |token|
            index = parameters.index(token.text) unless token.before.is?('->', '.')
            (token.space.empty? ? '' : ' ') + (index ? "$#{index + 1}" : token.text)
          end.join.strip.gsub(/([(\[,] ?)\((\$\d+)\)(?=[)\],])/) { $1 + $2 }
          use.replace(template, *(parameters.empty? ? [] : use.arguments))
        end
      end
    end
  end
end
