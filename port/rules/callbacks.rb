module Rbshim
  module Port
    module Rules
      # Methods and callbacks must now have exactly the parameters that Ruby calls them with. A
      # function that serves no other purpose is changed. Otherwise a small one is put in between.
      class Callbacks < Rule
        # Ruby's functions that take nothing, and so served as methods or callbacks of any kind.
        PARAMETERLESS = %w[rb_gc_disable rb_gc_enable rb_gc_start rb_thread_current rb_thread_main
                           rb_thread_stop rb_block_proc rb_ary_new rb_hash_new rb_gets]

        def apply
          @wanted = {}
          each_call(Signature::CALLBACKS.keys, Signature::DEFINERS.keys) { |call, *| collect(call) }
          each_word('st_hash_type') { |token| collect_hash_type(token.after.after.after) }
          each_function { |function| port(function) if understood?(function) }
          each_name(PARAMETERLESS) { |token| adapt_rubys(token) if @wanted[token] }
        end

        private

        def collect(call)
          arity = call.arguments.last && call.arguments.last.integer
          call.arguments.each_with_index do |argument, index|
            token = function_in(argument) or next
            signature = @wanted[token] = Signature.for(call.name, index, arity)
            is_yield = token.is?('rb_yield') && signature == Signature::BLOCK
            argument.replace('rb_yield_block') if is_yield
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

        # The name in `(cast)&name` or `RUBY_METHOD_FUNC(name)`.
        def function_in(argument)
          inner = argument.uncast
          wrapper = inner.call
          inner = wrapper[0].uncast if wrapper && wrapper[0] && wrapper.name =~ /\A[A-Z_]+\z/
          inner.last if inner.code =~ /\A(& )?\w+\z/
        end

        # libclang also sees through the gem's macros and constants.
        def signature_at(token)
          @wanted[token] || token.fact(:argument).map { |fact| Signature.for(*fact) }.compact.first
        end

        def understood?(function)
          function.old_declarations.nil? &&
            !function.parameter_list.mentions?('...', 'RB_BLOCK_CALL_FUNC_ARGLIST')
        end

        def port(function)
          uses = function.mentions.select { |token| live?(token) && signature_at(token) }
          correct_prototypes(function) if uses.any?
          misfits = uses.select { |use| change(function, use).needed? && !cast_in_cplusplus?(use) }
          return if misfits.empty? || !misfits.all? { |token| callable?(function, token) }
          if serves_one_purpose?(function, uses) && change(function, uses.first).possible_in_place?
            change(function, uses.first).apply_in_place
          else
            misfits.each { |token| adapt(function, token) }
          end
          misfits.each { |token| remove_cast(token) unless token.removed }
        end

        def change(function, token)
          FunctionChange.new(function, signature_at(token))
        end

        def serves_one_purpose?(function, uses)
          mentions = function.mentions.count { |token| live?(token) }
          mentions == uses.size + function.prototypes.size &&
            uses.all? { |token| signature_at(token).same_types?(signature_at(uses.first)) }
        end

        # Nothing compared a declaration with a definition in another file.
        def correct_prototypes(function)
          function.prototypes.each do |list|
            inside = list.first.inside
            next if inside.nil? || inside.code == 'void'
            next if inside.split(',').size == function.parameters.size
            list.replace(function.parameter_list.text.gsub(/\s+/, ' '))
          end
        end

        # Ruby's C++ headers still accept a function that is cast, as SWIG writes them.
        def cast_in_cplusplus?(token)
          is_wrapped = token.before.is?('(') && token.before.before.text =~ /\A[A-Z_]+\z/
          token.file.cplusplus? && (token.before.is?(')') || is_wrapped)
        end

        def callable?(function, token)
          culprit = change(function, token).unpassed_parameter or return true
          by_hand(token, "#{function.name.text} uses #{culprit.name}, which Ruby does not pass",
                  "Ruby calls it with (#{signature_at(token).declarations.join(', ')}): " \
                  'correct the arity or the function')
        end

        def adapt(function, token)
          signature, file = signature_at(token), token.file
          role = signature.role == :method ? 'method' : 'callback'
          name = file.unused_name("#{function.name.text}_#{role}#{signature.types.size}")
          users = file.named(token.text).select { |other| signature_at(other) && other.function }
          file.declare(name, change(function, token).adapter_text(name), users | [token])
          remove_cast(token)
          token.span.replace(name)
        end

        def adapt_rubys(token)
          signature = @wanted[token]
          return unless signature.result == 'VALUE'
          name = helper(token, "#{token.text.sub('rb_', '')}_#{signature.types.size}", <<-C)
static VALUE NAME(#{signature.declarations.join(', ')})
{
    return #{token.text}();
}
          C
          remove_cast(token)
          token.span.replace(name)
        end

        def remove_cast(token)
          return unless token.before.is?(')') && token.before.partner.before.is?('(', ',', '{')
          token.before.partner.span.to(token).replace('$1', token.span)
        end
      end
    end
  end
end
