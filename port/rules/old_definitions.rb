module Rbshim
  module Port
    module Rules
      # K&R definitions, implicit int, and `inline` as gnu89 meant it.
      class OldDefinitions < Rule
        KNOWN_EVERYWHERE = %w[VALUE ID char const double float int long register short signed
                              unsigned void volatile]

        def apply
          each_function do |function|
            next if function.file.cplusplus?
            add_result_type(function) if function.result_tokens.empty? && plainly_named?(function)
            add_prototype(function) if old_style?(function)
            make_external(function)
          end
          extension.diagnostics.each { |diagnostic| add_variable_type(diagnostic) }
        end

        private

        # `TEST(name) {` is a macro's doing.
        def plainly_named?(function)
          function.file.macros(function.name.text).empty? && function.name.text =~ /[a-z]/ &&
            (function.name.fact(:function).any? || function.old_declarations)
        end

        def old_style?(function)
          inside = function.name.after.inside
          return calls_of(function).all? { |call| call.arguments.empty? } if inside.nil?
          function.old_declarations ||
            (plainly_named?(function) && inside.code =~ /\A(?!void\z)\w+( , \w+)*\z/ &&
             function.file.macros(inside.code).empty?)
        end

        def calls_of(function)
          function.mentions.select { |token| live?(token) }.map { |token| token.call }.compact.
            reject { |call| call.declaration? }
        end

        def add_result_type(function)
          returns_value = function.contents.code =~ /\breturn [^;]/
          is_entry = function.name.text =~ /\AInit_/ && !returns_value
          function.name.span.replace("#{is_entry ? 'void' : 'int'} $1", function.name.span)
        end

        def add_variable_type(diagnostic)
          token = diagnostic.token
          return unless diagnostic.option == '-Wimplicit-int' && token.name? && !token.removed
          return unless token.before.is?('static', 'register', 'extern', 'const') && live?(token)
          token.span.replace('int $1', token.span)
        end

        def add_prototype(function)
          inside = function.name.after.inside
          names = inside ? inside.map { |token| token.text } - [','] : []
          declared = declarations(function)
          list = names.map { |name| declared[name] || "int #{name}" }
          return refuse_varargs(function) if names.include?('va_alist')
          odd_call = calls_of(function).find { |call| call.arguments.size != names.size }
          return refuse_call(odd_call, names.size) if odd_call
          write_list(function, list.empty? ? ['void'] : list)
          complete_declarations(function, list)
        end

        # With a prototype it would not compile at all.
        def refuse_call(call, count)
          by_hand(call, "#{call.name} takes #{count} arguments and gets #{call.arguments.size} " \
                        'here, so it keeps its K&R definition',
                  'correct the call, and port again')
        end

        def refuse_varargs(function)
          return if function.name.branch
          by_hand(function.name, '<varargs.h> is gone from compilers', 'use <stdarg.h>')
        end

        # Maps each parameter's name to its whole declaration.
        def declarations(function)
          statements = function.old_declarations ? function.old_declarations.split(';').compact : []
          statements.inject({}) do |table, statement|
            first, *rest = statement.split(',').compact
            name = C::Function.declared_name(first) or next table
            type = first.take_while { |word| word.name? && word != name }.map { |word| word.text }
            table[name.text] = one_line(first)
            rest.each do |one|
              table[C::Function.declared_name(one).text] = "#{type.join(' ')} #{one_line(one)}"
            end
            table
          end
        end

        def one_line(span)
          span.map { |token| (token.space.empty? ? '' : ' ') + token.text }.join.strip
        end

        def write_list(function, list)
          old = function.parameter_list.to(function.body.before)
          parts = function.old_declarations ? function.old_declarations.split(';').compact : []
          has_comments = old.any? { |token| token.space =~ C::Span::COMMENT }
          if has_comments && parts.map { |part| one_line(part) } == list
            # Each declaration stays on its line, beside its comment.
            template = (1..parts.size).map { |number| "$#{number}" }.join(', ')
            old.replace("( #{template})", *parts)
          else
            old.replace("(#{list.join(', ')})")
          end
          function.body.space = ' ' if function.body.space.empty? && !list.include?('void')
        end

        # `f()` declares no parameters in C23, and never agreed with a char or a float.
        def complete_declarations(function, list)
          words = list.map { |declaration| declaration.scan(/\w+/)[0..-2] }.flatten
          return unless (words - KNOWN_EVERYWHERE).empty?
          function.prototypes.each do |old|
            old.replace("(#{list.empty? ? 'void' : list.join(', ')})") unless old.first.inside
          end
        end

        # Since C99 such a function has no external definition, and the library fails to load.
        def make_external(function)
          keyword = function.specifiers.find { |token| token.text =~ /\A_*inline_*\z/ }
          return if keyword.nil? || function.static? || function.file.header?
          return if function.specifiers.any? { |token| token.is?('extern') }
          keyword.span.remove
        end
      end
    end
  end
end
