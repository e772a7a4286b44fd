module Rbshim
  module Port
    module Rules
      # Taint and $SAFE are gone. No object is tainted and the level is 0, so the checks are deleted
      # along with the code that only they led to.
      class Taint < Rule
        STATEMENTS = %w[rb_secure rb_secure_update rb_set_safe_level rb_check_safe_obj OBJ_TAINT
                        OBJ_INFECT rb_obj_infect]
        IDENTITIES = %w[rb_obj_taint rb_obj_untaint]
        CHAIN_ENDS = ['(', ')', ',', ';', '?', ':', '=', 'return', '']
        COMPARISONS = %w[< <= > >= == !=]

        def apply
          each_call(STATEMENTS) { |call, *arguments| drop(call, arguments) }
          each_call(IDENTITIES) do |call, object|
            call.discarded? ? drop(call, [object]) : call.reduce_to(object)
          end
          each_call('Check_SafeStr', 'rb_check_safe_str') { |call, text| port_check(call, text) }
          each_call('FL_SET', 'FL_UNSET') do |call, object, flag|
            drop(call, [object]) if taint_flag?(flag)
          end
          each_call('FL_TEST') { |call, object, flag| port_test(call, object) if taint_flag?(flag) }
          each_call('OBJ_TAINTED', 'rb_obj_tainted') { |call, object| port_test(call, object) }
          each_call('rb_safe_level') { |call, *| port_level(call) }
          each_name('ruby_safe_level') { |token| port_level_variable(token) }
        end

        private

        def taint_flag?(flag)
          flag && flag.code == 'FL_TAINT'
        end

        def port_check(call, string)
          is_variable = string.word && !call.first.directive
          call.replace(is_variable ? 'StringValue($1)' : 'Check_Type($1, T_STRING)', string)
        end

        def port_test(call, object)
          return call.replace('((void)($1), 0)', object) unless object.pure?
          return call.replace('Qfalse') if call.name == 'rb_obj_tainted' && !call.enclosing_call
          outer = call.enclosing_call
          settle(outer && outer.name == 'RTEST' ? outer : call, false)
        end

        def port_level_variable(token)
          use = token.span.use
          keyword = token.before.before
          return C::Statement.at(keyword).remove if keyword.is?('extern', 'RUBY_EXTERN')
          use.read? ? port_level(token.span) : drop(use.whole, [use.value].compact)
        end

        def port_level(level)
          operator, number = level.wrapped.after, level.wrapped.after.after
          return settle(level, false) unless operator.is?(*COMPARISONS) && number.text =~ /\A\d\z/
          return level.replace('0') unless whole_operand?(level.wrapped.to(number))
          truth = operator.is?('!=') ? number.text != '0' : 0.send(operator.text, number.text.to_i)
          settle(level.wrapped.to(number), truth)
        end

        def whole_operand?(span)
          [span.before, span.after].all? { |token| token.is?('&&', '||', *CHAIN_ENDS) }
        end

        # +span+ is known to be +truth+. This works outwards to what that decides.
        def settle(span, truth)
          span = span.wrapped
          return settle(span.before.span.to(span), !truth) if span.before.is?('!')
          is_condition = span.before.before.is?('if') && span.before.partner.equal?(span.after)
          return settle_if(span, truth) if is_condition
          %w[&& ||].each do |operator|
            chain = chain_around(span, operator)
            return settle_chain(chain, span, operator, truth) if chain
          end
          is_choice = span.after.is?('?') && span.before.is?('(', ',', '=', 'return')
          return settle_choice(span, truth) if is_choice
          span.replace(truth ? '1' : '0')
        end

        # The operands of +operator+ that +span+ is one of.
        def chain_around(span, operator)
          return unless span.before.is?(operator) || span.after.is?(operator)
          ends = operator == '&&' ? CHAIN_ENDS + ['||'] : CHAIN_ENDS
          return unless [span.before, span.after].all? { |token| token.is?(operator, *ends) }
          first, last = span.first, span.last
          until first.before.is?(*ends - [')']) || first.starts_macro?
            first = first.before.closer? ? first.before.partner : first.before
          end
          last = last.after.skip.before until last.after.is?(*ends - ['('])
          C::Span.new(first, last)
        end

        def settle_chain(chain, span, operator, truth)
          if truth == (operator == '||')
            is_skippable = chain.first.equal?(span.first) || chain.to(span).pure?
            is_skippable ? settle(chain, truth) : span.replace(truth ? '1' : '0')
          elsif span.before.is?(operator)
            kept = chain.to(span.before.before)
            kept.to(span).replace('$1', kept)
          else
            span.to(chain).replace('$1', span.after.after.span.to(chain))
          end
        end

        def settle_choice(condition, truth)
          chosen = condition.after.after.expression
          other = chosen.after.after.expression
          condition.to(other).replace('$1', truth ? chosen : other)
        end

        def settle_if(condition, truth)
          whole = C::Statement.at(condition.before.before)
          consequent = C::Statement.at(condition.after.after)
          alternative = C::Statement.at(consequent.after.after) if consequent.after.is?('else')
          kept = truth ? consequent : alternative
          kept ? whole.reduce_to_branch(kept) : whole.delete
        rescue C::Entangled
          condition.replace(truth ? '1' : '0')
        end
      end
    end
  end
end
