module Rbshim
  module Port
    module Rules
      # Methods and callbacks must now have exactly the parameters that Ruby calls them with. A
      # function that serves no other purpose is changed. Otherwise a small one is put in between.
      class Callbacks < Rule
        WORD = C::Function.plain_type('VALUE')
        INTEGER = /\A(unsigned|signed|long|int|short|char)+\z/

        def apply
          @wanted = {}
          each_call(Signature::CALLBACKS.keys + Signature::DEFINERS.keys) { |call, *arguments| collect(call, arguments) }
          each_word('st_hash_type') { |token| collect_hash_type(token.after.after.after) }
          each_function { |function| port(function) }
        end

        private

        def collect(call, arguments)
          arity = arguments.last.code.delete(' ').to_i if arguments.any? && arguments.last.code =~ /\A(- )?\d+\z/
          arguments.each_with_index do |argument, index|
            token = function_in(argument)
            next unless token
            @wanted[token] = Signature.for(call.name, index, arity)
            argument.replace('rb_yield_block') if token.is?('rb_yield') && @wanted[token].equal?(Signature::BLOCK)
          end
        end

        # struct st_hash_type name = { compare, hash };
        def collect_hash_type(brace)
          return unless brace.is?('{') && brace.before.is?('=') && brace.inside
          brace.inside.split(',').zip(Signature::HASH_TYPE) do |member, signature|
            token = member && function_in(member)
            @wanted[token] = signature if token
          end
        end

        def function_in(argument)
          inner = argument.uncast
          inner = inner.call[0].uncast if inner.call && inner.call[0] && inner.call.name =~ /\A[A-Z_]+\z/
          inner.first.is?('&') ? C::Span.new(inner.first.after, inner.last).word : inner.word
        end

        # libclang also sees through the gem's macros and constants.
        def signature_at(token)
          @wanted[token] || token.fact(:argument).map { |fact| Signature.for(*fact) }.compact.first
        end

        def port(function)
          return if function.old_declarations || function.parameter_list.mentions?('...', 'RB_BLOCK_CALL_FUNC_ARGLIST')
          mentions = function.mentions.select { |token| live?(token) }
          uses = mentions.select { |token| signature_at(token) }
          misfits = uses.reject { |token| fits?(function, signature_at(token)) || cast_in_cplusplus?(token) }
          correct_prototypes(function) if uses.any?
          return if misfits.empty? || !misfits.all? { |token| callable?(function, signature_at(token), token) }
          signature = signature_at(misfits.first)
          is_alone = mentions.size == uses.size + function.prototypes.size && uses.all? { |token| signature_at(token).same_types?(signature) }
          is_alone && retype_result(function, signature) ? conform(function, signature) : misfits.each { |token| adapt(function, token) }
          misfits.each { |token| remove_cast(token) unless token.removed }
        end

        # Nothing compared a declaration with a definition in another file.
        def correct_prototypes(function)
          function.prototypes.each do |list|
            count = list.first.inside && list.first.inside.code != 'void' ? list.first.inside.split(',').size : 0
            next if count == 0 || count == function.parameters.size
            list.replace(function.parameter_list.text.gsub(/\s+/, ' '))
          end
        end

        def fits?(function, signature)
          function.result_type == C::Function.plain_type(signature.result) &&
            function.parameters.map { |parameter| parameter.type } == signature.plain_types
        end

        def cast_in_cplusplus?(token)
          token.file.cplusplus? && (token.before.is?(')') || token.before.is?('(') && !Signature::CALLBACKS[token.before.before.text])
        end

        def used?(function, parameter)
          function.contents.any? { |token| token.text == parameter.name && !token.before.is?('->', '.') }
        end

        # A parameter that Ruby never passed held whatever was in the register.
        def callable?(function, signature, token)
          passed = signature.role == :block ? 2 : signature.types.size
          culprit = function.parameters.each_with_index.find do |parameter, index|
            wanted = signature.plain_types[index]
            next false unless used?(function, parameter)
            index >= passed && (signature.role != :block || parameter.type == WORD || parameter.type != wanted) ||
              signature.role == :method && (parameter.type == 'int') != (wanted == 'int') && !(wanted == 'int' && parameter.type == 'long')
          end
          return true unless culprit
          by_hand(token, "#{function.name.text} uses its parameter #{culprit.first.name}, which Ruby does not pass that way",
                  "Ruby calls it as (#{signature.declarations.join(', ')}); correct the arity or the function")
        end

        def retype_result(function, signature)
          return true if function.result_type == C::Function.plain_type(signature.result)
          words = function.result_tokens
          return false unless words.size == 1 && function.result_type =~ INTEGER && signature.result != 'void' && function.prototypes.empty?
          words.first.span.replace(signature.result)
        end

        def conform(function, signature)
          locals = []
          parameters = function.parameters
          list = signature.declarations.each_with_index.map do |_, index|
            declaration_for(function, parameters[index], signature, index, locals)
          end
          list = ["RB_BLOCK_CALL_FUNC_ARGLIST(#{list.first(2).map { |one| one[/\w+\z/] }.join(', ')})"] if signature.role == :block && list.drop(2) == signature.declarations.drop(2)
          (function.prototypes + [function.parameter_list]).each { |old| old.replace("(#{list.join(', ')})") }
          function.name.facts = nil
          add_locals(function, locals)
        end

        def declaration_for(function, parameter, signature, index, locals)
          type = signature.types[index]
          return parameter.span.text if parameter && parameter.type == signature.plain_types[index]
          return declare(type, free_name(function, signature.names[index])) unless parameter && parameter.name
          return declare(type, parameter.name) unless used?(function, parameter)
          name = free_name(function, "#{parameter.name}_value")
          locals << "#{parameter.span.text.sub(/\s*(\w+)\s*\[\s*\]\z/, ' *\1')} = (#{written_type(parameter)})#{name};"
          declare(type, name)
        end

        def declare(type, name)
          type =~ /\*\z/ ? type + name : "#{type} #{name}"
        end

        def written_type(parameter)
          parameter.span.text.sub(/\s*\b#{parameter.name}\b/, '').sub(/\s*\[\s*\]/, ' *').sub(/\Aregister /, '')
        end

        def free_name(function, name)
          name += '_' while function.span.any? { |token| token.text == name && !token.before.is?('->', '.') }
          name
        end

        def add_locals(function, locals)
          first = function.body.after
          indent = first.lead.space.include?("\n") ? function.file.line_end + (first.space[/\n([ \t]+)\z/, 1] || function.file.indent_unit) : ' '
          first.lead.space = first.lead.space.sub(/\A([^\r\n]*(?=\r?\n)|)/) { $1 + locals.map { |local| indent + local }.join }
        end

        def adapt(function, token)
          signature = signature_at(token)
          suffix = signature.role == :method ? "method#{signature.types.size}" : "callback#{signature.types.size}"
          name = token.file.unused_name("#{function.name.text}_#{suffix}")
          users = token.file.named(token.text).select { |other| signature_at(other) && other.function }
          token.file.declare(name, adapter_text(name, function, signature), users | [token])
          remove_cast(token)
          token.span.replace(name)
        end

        def adapter_text(name, function, signature)
          arguments = function.parameters.each_with_index.map do |parameter, index|
            next '0' unless signature.names[index]
            cast = "(#{written_type(parameter)})" unless parameter.type == signature.plain_types[index]
            "#{cast}#{signature.names[index]}"
          end
          call = "#{function.name.text}(#{arguments.join(', ')})"
          "static #{signature.result} #{name}(#{signature.declarations.join(', ')})\n" \
            "{\n    #{adapter_body(call, function.result_type, signature.result)}\n}\n"
        end

        def adapter_body(call, given, wanted)
          return "#{call};" if wanted == 'void'
          return "#{call};\n    return #{wanted == 'int' ? 'ST_CONTINUE' : 'Qnil'};" if given == 'void'
          given == C::Function.plain_type(wanted) ? "return #{call};" : "return (#{wanted})#{call};"
        end

        def remove_cast(token)
          return unless token.before.is?(')') && token.before.partner.before.is?('(', ',', '{')
          token.before.partner.span.to(token).replace('$1', token.span)
        end
      end
    end
  end
end
