module Rbshim
  module Port
    module Rules
      # An object's instance variables are no longer in an st_table, but each use of one has a call.
      class InstanceVariables < Rule
        def apply
          each_call('ROBJECT') do |cast, object|
            table = cast.to(cast.after.after)
            port(table.wrapped, object) if table.code =~ /\) -> iv_tbl\z/ && object.pure?
          end
        end

        private

        # What is left here is reported with the other hidden fields.
        def port(table, object)
          call = table.enclosing_call
          if call && call.arguments.size == 3 && call[0].first.equal?(table.first)
            port_call(call, object)
          elsif table.after.is?('->') && table.after.after.is?('num_entries')
            table.to(table.after.after).replace('rb_ivar_count($1)', object)
          elsif tested?(table) && !creates_table?(table.first.scope)
            table.replace('rb_ivar_count($1)', object)
          end
        end

        def tested?(table)
          table.before.is?('!', '&&', '||') && table.after.is?(')', '&&', '||') ||
            table.before.before.is?('if') && table.after.is?(')', '&&', '||') ||
            table.after.is?('?') && table.before.is?('(', ',', '=', 'return')
        end

        def creates_table?(scope)
          scope.nil? || scope.code.include?('-> iv_tbl = ')
        end

        def port_call(call, object)
          _, second, third = call.arguments
          if call.name == 'st_foreach' && call.discarded?
            call.replace('rb_ivar_foreach($1, $2, $3)', object, second, third)
          elsif %w[st_insert st_add_direct].include?(call.name) && call.discarded?
            call.replace('rb_ivar_set($1, $2, $3)', object, second, third)
          elsif call.name == 'st_lookup' && second.code =~ /\A(\w+|rb_intern \( \S+ \))\z/
            port_lookup(call, object, second, third.uncast)
          end
        end

        def port_lookup(call, object, name, result)
          test = 'RTEST(rb_ivar_defined($1, $2))'
          return call.replace(test, object, name) if result.null?
          return unless result.first.is?('&')
          found = "(#{test} && ($3 = rb_ivar_get($1, $2), 1))"
          call.replace(call.discarded? ? "(void)#{found}" : found, object, name,
                       C::Span.new(result.first.after, result.last))
        end
      end
    end
  end
end
