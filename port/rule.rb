module Rbshim
  module Port
    # One subject of the port of C code. A subclass defines #apply, and is listed in rules.rb. Its
    # name, in lower case with hyphens, is the kind of its findings.
    class Rule
      def self.kind
        name.split('::').last.gsub(/(.)([A-Z])/, '\1-\2').downcase
      end

      def initialize(extension, report)
        @extension, @report = extension, report
        @helpers = {}
      end

      private

      attr_reader :extension

      # Yields each token that is one of +words+, in code and in macros, whatever #if it is under.
      # The exceptions are a macro's own name, and branches that only 1.8 compiles.
      def each_word(*words)
        extension.files.each do |file|
          words.flatten.each do |word|
            file.each_named(word) { |token| attempt(token) { yield token } if wanted?(token) }
          end
        end
      end

      # The same for names of Ruby's: neither a member nor something that the gem defines itself.
      def each_name(*words)
        each_word(*words) do |token|
          yield token unless member?(token) || defined_by_gem?(token)
        end
      end

      def member?(token)
        return true if token.before.is?('->', '.')
        head = token.parent && token.parent.before
        token.after.is?(';', ',') && head && [head, head.before].any? { |word| word.is?('struct') }
      end

      def defined_by_gem?(token)
        function = extension.function_named(token)
        token.file.macros(token.text).any? || (function && live?(function.name))
      end

      # Yields each call of one of +names+, and its arguments.
      def each_call(*names)
        each_name(*names) do |token|
          call = token.call
          yield call, *call.arguments if call && !call.declaration? && call.arguments.all?
        end
      end

      def each_function
        extension.files.each do |file|
          file.functions.each do |function|
            attempt(function.name) { yield function } if live?(function.name)
          end
        end
      end

      def live?(token)
        !(token.branch && token.branch.only_for_old_ruby?)
      end

      def wanted?(token)
        directive = token.directive
        return false if directive && !directive.replaces_with?(token)
        live?(token)
      end

      # Macros can make C look like anything, and one odd place must not cost the whole port.
      def attempt(token)
        yield
      rescue C::Entangled
        by_hand(token, "a preprocessor directive interrupts this use of #{token.text}",
                'write the whole statement in each branch, and port again')
      rescue NoMethodError, ArgumentError, TypeError => error
        by_hand(token, "the code around #{token.text} was not understood (#{error.class})",
                'port it by hand')
      end

      # Code that no build compiles blocks nothing.
      def by_hand(place, reason, advice)
        token = C::Span === place ? place.first : place
        severity = token.branch && token.branch.disabled? ? 'warning' : 'error'
        add_finding(token, severity, reason, advice)
      end

      def warn_of(place, reason, advice)
        add_finding(C::Span === place ? place.first : place, 'warning', reason, advice)
      end

      def add_finding(token, severity, reason, advice)
        @report.add(token.file.path, token.line, severity, self.class.kind, reason, advice)
        nil
      end

      # The tokens of the function or macro around +span+ that come before it.
      def preceding(span)
        scope = span.first.scope
        scope && !scope.first.equal?(span.first) ? scope.to(span.before) : span.before.span
      end

      # And those that come after it.
      def following(span)
        scope = span.first.scope
        scope && !scope.last.equal?(span.last) ? span.after.span.to(scope) : span.after.span
      end

      # The call in `RBASIC(object)->field`, where +name+ is RBASIC, or nil.
      def cast_before(field, name)
        call = field.before.is?('->') && field.before.before.operand_before.bare.call
        call if call && call.name == name && call[0]
      end

      # The right sides of the assignments to +variable+ that come before +span+.
      def values_given(variable, span)
        code = variable.bare.code
        signs = preceding(span).select { |token| token.is?('=') }
        signs.select { |token| token.before.operand_before.bare.code == code }.
          map { |token| token.after.expression }.compact
      end

      # For a macro's parameter, the arguments that it stands for. Anything else stands for itself.
      def meanings(span)
        macro = span.first.directive
        index = macro && macro.parameters && macro.parameters.index(span.bare.code)
        index ? macro.uses.map { |use| use[index] }.compact.map { |one| one.bare } : [span.bare]
      end

      # Such as "struct x *", for a local variable or a parameter.
      def declared_type(span)
        function = span.first.function
        function.type_of(span.code) if function && span.word
      end

      # Calls a helper in place of Ruby's function.
      def call_helper(call, wanted_name, text)
        call.first.span.replace(helper(call.first, wanted_name, text))
      end

      # Adds a function to the file of +user+, and returns its name, which is NAME in +text+.
      # It goes above every token that is spelled like +user+, since any of them may need it next.
      def helper(user, wanted_name, text)
        file = user.file
        @helpers[[file, wanted_name]] ||= file.unused_name(wanted_name).tap do |name|
          users = file.named(user.text).select do |token|
            wanted?(token) && member?(token) == member?(user)
          end
          file.declare(name, text.gsub('NAME', name), users)
        end
      end

      # Replaces a write to a length with a call of +setter+, which returns the new length.
      def set_length(use, object, setter, accessor)
        call = "#{setter}($1, #{use.result("#{accessor}($1)", '$2')})"
        if use.postfix? && !use.whole.discarded?
          call = "(#{call} #{use.arithmetic == '+' ? '-' : '+'} 1)"
        end
        use.whole.replace(call, object, use.value)
      end

      # Deletes a call or an assignment whose value is not used. Side effects of +operands+ stay.
      def drop(expression, operands = [])
        effects = operands.reject { |operand| operand.pure? }
        if effects.any?
          calls = (1..effects.size).map { |number| "(void)($#{number})" }.join(', ')
          expression.replace(expression.statement ? calls : "(#{calls})", *effects)
        elsif expression.statement
          expression.statement.delete
        elsif expression.before.is?(',') && expression.discarded?
          expression.before.span.to(expression).remove
        else
          expression.replace('(void)0')
        end
      end
    end
  end
end
