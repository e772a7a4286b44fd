module Rbshim
  module Port
    # The two ways to make a function suit a Signature: change it, or call it from another.
    class FunctionChange
      INTEGER = /\A(unsigned|signed|long|int|short|char)+\z/
      WORD = C::Function.plain_type('VALUE')
      # What is never applied to an Array.
      SCALAR = /\A((NUM|FIX|SYM)2[A-Z]+|StringValue\w*|RSTRING_\w+|RFLOAT_VALUE)\z/

      def initialize(function, signature)
        @function, @signature = function, signature
        @parameters, @wanted = function.parameters, signature.plain_types
      end

      def needed?
        !result_fits? || @parameters.map { |parameter| parameter.type } != @wanted
      end

      # A parameter that is used, and that held whatever was in a register.
      def unpassed_parameter
        @parameters.each_with_index do |parameter, index|
          return parameter if used?(parameter) && !passed?(parameter.type, index)
        end
        nil
      end

      def possible_in_place?
        result_fits? || (@function.result_tokens.size == 1 && @function.result_type =~ INTEGER &&
                         @signature.result != 'void' && @function.prototypes.empty?)
      end

      def apply_in_place
        locals = []
        list = parameter_list(Array.new(@wanted.size) { |index| declaration(index, locals) })
        @function.result_tokens.first.span.replace(@signature.result) unless result_fits?
        (@function.prototypes + [@function.parameter_list]).each { |old| old.replace(list) }
        @function.name.facts = nil
        add_locals(locals)
      end

      def adapter_text(name)
        arguments = Array.new(@parameters.size) { |index| argument(@parameters[index], index) }
        "static #{@signature.result} #{name}(#{@signature.declarations.join(', ')})\n" \
          "{\n    #{adapter_body("#{@function.name.text}(#{arguments.join(', ')})")}\n}\n"
      end

      private

      def result_fits?
        @function.result_type == C::Function.plain_type(@signature.result)
      end

      def mentioned?(span, name)
        span.any? { |token| token.text == name && !token.before.is?('->', '.') }
      end

      def used?(parameter)
        mentioned?(@function.contents, parameter.name)
      end

      # 1.8 gave a block its self as the third argument. A method cannot mistake argc for an object.
      def passed?(type, index)
        wanted = @wanted[index]
        case @signature.role
        when :block  then index < 2 || (type == wanted && type != WORD)
        when :method then wanted == 'int' ? %w[int long].include?(type) : wanted && type != 'int'
        else wanted
        end
      end

      def parameter_list(declarations)
        is_block = @signature.role == :block &&
                   declarations.drop(2) == @signature.declarations.drop(2)
        return "(#{declarations.join(', ')})" unless is_block
        names = declarations.first(2).map { |declaration| declaration[/\w+\z/] }
        "(RB_BLOCK_CALL_FUNC_ARGLIST(#{names.join(', ')}))"
      end

      # A parameter of another type becomes a local, which is added to +locals+.
      def declaration(index, locals)
        parameter, type = @parameters[index], @signature.types[index]
        return gathered(parameter, locals) if gathers?(parameter, index)
        return parameter.span.text if parameter && parameter.type == @wanted[index]
        return join(type, free_name(@signature.names[index])) unless parameter && parameter.name
        return join(type, parameter.name) unless used?(parameter)
        name = free_name("#{parameter.name}_value")
        local = parameter.span.text.sub(/\s*(\w+)\s*\[\s*\]\z/, ' *\1')
        locals << "#{local} = (#{written_type(parameter)})#{name};"
        join(type, name)
      end

      # 1.8 gave a block several yielded values as one Array. Now its parameter is only the first.
      def gathers?(parameter, index)
        return false unless @signature.role == :block && index == 0 && parameter
        uses = @function.contents.select { |token| token.text == parameter.name }
        parameter.type == WORD && uses.any? && uses.none? { |use| use.before.before.text =~ SCALAR }
      end

      def gathered(parameter, locals)
        first = free_name("#{parameter.name}_first")
        value = gathering(first, free_name('argc'), free_name('argv'))
        locals << "#{parameter.span.text} = #{value};"
        "VALUE #{first}"
      end

      def gathering(first, count, values)
        "#{count} > 1 ? rb_ary_new4(#{count}, #{values}) : #{first}"
      end

      def join(type, name)
        type =~ /\*\z/ ? type + name : "#{type} #{name}"
      end

      def written_type(parameter)
        type = parameter.span.text.sub(/\s*\b#{parameter.name}\b/, '')
        type.sub(/\s*\[\s*\]/, ' *').sub(/\Aregister /, '')
      end

      def free_name(name)
        name += '_' while mentioned?(@function.span, name)
        name
      end

      # They go after any comment on the line of the opening brace.
      def add_locals(locals)
        first = @function.body.after
        indent = first.space[/\n([ \t]+)\z/, 1] || @function.file.indent_unit
        separator = first.lead.space.include?("\n") ? @function.file.line_end + indent : ' '
        text = locals.map { |local| separator + local }.join
        first.lead.space = first.lead.space.sub(/\A([^\r\n]*(?=\r?\n)|)/) { |rest| rest + text }
      end

      def argument(parameter, index)
        name = @signature.names[index] or return '0'
        return gathering(name, 'argc', 'argv') if gathers?(parameter, index)
        parameter.type == @wanted[index] ? name : "(#{written_type(parameter)})#{name}"
      end

      def adapter_body(call)
        wanted = @signature.result
        return "#{call};" if wanted == 'void'
        return "return #{call};" if result_fits?
        return "return (#{wanted})#{call};" unless @function.result_type == 'void'
        "#{call};\n    return #{wanted == 'int' ? 'ST_CONTINUE' : 'Qnil'};"
      end
    end
  end
end
