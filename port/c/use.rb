module Rbshim
  module Port
    module C
      # What is done to an expression: is it read, assigned, stepped or pointed to?
      class Use
        # Ruby's macros that assign to an argument or take its address.
        WRITING_MACROS = { 'REALLOC_N' => 0, 'StringValue' => 0, 'StringValuePtr' => 0,
                           'StringValueCStr' => 0, 'SafeStringValue' => 0, 'RB_GC_GUARD' => 0 }

        # +operator+ is "=", "+=", "++" and so on, "&" for a use that needs the address, or nil.
        # +whole+ is the expression that includes it, and +value+ the right side of an assignment.
        attr_reader :operator, :whole, :value

        def initialize(span)
          @target = @whole = span.wrapped
          @operator = @value = nil
          classify(@target.before, @target.after) unless @target.after.is?('[', '->', '.', '(')
        end

        def read?
          operator.nil?
        end

        def assignment?
          operator == '='
        end

        def postfix?
          Span::STEPS.include?(operator) && whole.first.equal?(@target.first)
        end

        # "+" for `+=` and `++`, and so on.
        def arithmetic
          Span::STEPS.include?(operator) ? operator[0, 1] : operator.to_s[/\A(.+)=\z/, 1]
        end

        # A template for what is stored, given those for the +old+ value and the right side.
        def result(old, placeholder)
          assignment? ? placeholder : "#{old} #{arithmetic} #{amount(placeholder)}"
        end

        private

        def amount(placeholder)
          return '1' unless value
          is_looser = value.outer_tokens.any? { |token| token.text =~ /\A(?!->)[-+<>=!&|^?]/ }
          is_safe = value.tight? || (%w[+ -].include?(arithmetic) && !is_looser)
          is_safe ? placeholder : "(#{placeholder})"
        end

        def classify(before, after)
          if after.is?(*Span::STEPS)
            @operator, @whole = after.text, @target.to(after)
          elsif before.is?(*Span::STEPS) || (before.is?('&') && !before.before.ends_operand?)
            @operator, @whole = before.text, before.span.to(@target)
          elsif after.is?(*Span::ASSIGNMENTS) && !before.is?('*') && after.after.expression
            @operator, @value = after.text, after.after.expression
            @whole = @target.to(@value)
          elsif written_by_macro?
            @operator = '&'
          end
        end

        def written_by_macro?
          call = @target.enclosing_call or return false
          index = call.arguments.index { |one| one && one.first.equal?(@target.first) }
          WRITING_MACROS[call.name] == index ||
            call.first.file.macros(call.name).any? { |macro| macro.writes_parameter?(index) }
        end
      end
    end
  end
end
