module Rbshim
  module Port
    module Rules
      # rb_iterate gave its block to whichever method the iterator called. rb_block_call names it.
      class Iteration < Rule
        CALLS = %w[rb_funcall rb_funcall2 rb_funcall3 rb_each]

        def apply
          @ported = {}
          each_call('rb_iterate') do |call, iterator, subject, block, data|
            next unless data
            if iterator.uncast.code == 'rb_each'
              call.replace('rb_block_call($1, rb_intern("each"), 0, NULL, $2, $3)',
                           subject, block, data)
            else
              port(call, iterator.uncast, subject, block, data)
            end
          end
        end

        private

        # The iterator stays, and is handed the block to pass on.
        def port(call, iterator, subject, block, data)
          function = iterator.word && extension.function_named(iterator.word)
          return refuse(call) unless function && (@ported[function] ||= take_block(function))
          parameter = function.parameters.first
          is_word = parameter.type == 'unsignedlong'
          type = parameter.span.text.sub(/\s*\w+\z/, '')
          subject = subject.cast_to(type) unless is_word
          call.replace('$1($2, $3, $4)', iterator, subject, block, data)
        end

        def take_block(function)
          inner = function.contents.calls(*CALLS)
          return unless inner.size == 1 && function.parameters.size == 1 && only_iterated?(function)
          needs_array = inner.first.name == 'rb_funcall' && inner.first.arguments.size > 3
          return if needs_array && function.file.cplusplus?
          block, data = %w[block block_data].map do |name|
            function.contents.mentions?(name) ? "#{name}_" : name
          end
          pass_block(inner.first, "#{block}, #{data}")
          (function.prototypes + [function.parameter_list]).each do |list|
            list.replace("($1, rb_block_call_func_t #{block}, VALUE #{data})",
                         function.parameters.first.span)
          end
        end

        def only_iterated?(function)
          (function.mentions - function.prototypes.map { |list| list.before }).all? do |token|
            token.ancestors.any? { |bracket| bracket.before.is?('rb_iterate') } ||
              token.after.is?('_')
          end
        end

        def pass_block(call, block)
          arguments = call.arguments
          values = (4..arguments.size).map { |number| "$#{number}" }.join(', ')
          array = values.empty? ? 'NULL' : "(VALUE[]){#{values}}"
          middle = case call.name
                   when 'rb_each'    then 'rb_intern("each"), 0, NULL'
                   when 'rb_funcall' then "$2, $3, #{array}"
                   else '$2, $3, $4'
                   end
          call.replace("rb_block_call($1, #{middle}, #{block})", *arguments)
        end

        def refuse(call)
          by_hand(call, 'rb_iterate is going away, and it is unclear which method gets this block',
                  'call that method with rb_block_call')
        end
      end
    end
  end
end
