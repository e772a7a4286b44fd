module Rbshim
  module Port
    module Rules
      # Lengths of Strings, and STR2CSTR.
      class Strings < Rule
        OWN_BUFFER = /\Arb_(tainted_)?str_((buf_)?(new|cat)2?|new_cstr|modify(_expand)?|
                                           resize|set_len)\z/x
        COPIERS = %w[rb_str_new rb_str_new2 rb_tainted_str_new rb_tainted_str_new2]

        SET_LENGTH = <<-C
/* Like rb_str_set_len, but the byte after the new end is not overwritten. */
static long NAME(VALUE string, long length)
{
    char next;

    rb_str_modify(string);
    next = RSTRING_PTR(string)[length];
    rb_str_set_len(string, length);
    RSTRING_PTR(string)[length] = next;
    return length;
}
        C

        POINTER_AND_LENGTH = <<-C
static char *NAME(VALUE string, long *length)
{
    StringValue(string);
    if (length)
        *length = RSTRING_LEN(string);
    return RSTRING_PTR(string);
}
        C

        def apply
          each_call(COPIERS) { |call, text| copy_literal(call) if text && literal?(text) }
          each_call('RSTRING_LEN') { |call, string| port_length(call, string) }
          each_call('STR2CSTR') { |call, string| port_pointer(call, string) }
          each_call('rb_str2cstr') do |call, string, length|
            port_pointer_and_length(call, string, length)
          end
        end

        private

        def literal?(span)
          span.first.text =~ /\A"/ ||
            span.first.file.macros(span.code).any? { |macro| macro.body.code =~ /\A"/ }
        end

        # A String that is made from a literal now points into read-only memory.
        def copy_literal(call)
          return unless call.before.is?('=') && call.after.is?(';', ',') && call.first.function
          string = call.before.before.operand_before
          later = following(call)
          return if !string.pure? || later.calls_on(string, 'rb_str_modify').any?
          pointers = later.calls_on(string, 'RSTRING_PTR', 'StringValuePtr', 'STR2CSTR')
          return unless pointers.any? { |pointer| may_write_through?(pointer) }
          statement = last_before_use(C::Statement.around(call.first), string)
          statement.append('rb_str_modify($1);', string)
        end

        def may_write_through?(pointer)
          bracket = pointer.wrapped.after
          return !pointer.wrapped.to(bracket.partner).use.read? if bracket.is?('[')
          call = pointer.enclosing_call
          call.nil? || call.name !~ /\Arb_/
        end

        # The call goes after the declarations, as far as it can.
        def last_before_use(statement, string)
          following = statement.next_statement
          while following && following.declaration? && !following.mentions?(string.last.text)
            statement, following = following, following.next_statement
          end
          statement
        end

        def port_length(call, string)
          use = call.use
          return if use.read? || use.operator == '&' || (!string.pure? && !use.assignment?)
          return if port_append(use, string)
          if needs_bytes_past_end?(use, string)
            set_length(use, string, helper(call.first, 'str_set_length', SET_LENGTH), call.name)
          elsif use.whole.discarded?
            unshare(use, string) || use.whole.replace(setter(use), string, use.value)
          else
            use.whole.wrapped.replace("(#{setter(use)}, RSTRING_LEN($1))", string, use.value)
          end
        end

        # rb_str_set_len writes a NUL at the end, where 1.8 code may have left a byte that it wants.
        # rb_str_resize may also move the bytes from under a pointer.
        def needs_bytes_past_end?(use, string)
          is_shrinking = use.arithmetic == '-'
          return is_shrinking || use.postfix? || !string.pure? unless use.whole.discarded?
          return only_counts?(use) || grows_next?(use, string) unless is_shrinking
          return true if !own_buffer?(use) && preceding(use.whole).code.include?('= RSTRING_PTR (')
          following(use.whole).calls_on(string, 'RSTRING_PTR').any? do |pointer|
            bracket = pointer.wrapped.after
            next pointer.wrapped.to(bracket.partner).use.read? if bracket.is?('[')
            bracket.is?('+') || pointer.wrapped.before.is?('+')
          end
        end

        def grows_next?(use, string)
          statement = use.whole.statement && use.whole.statement.next_statement
          length = statement && statement.calls_on(string, 'RSTRING_LEN').first
          length && length.use.arithmetic == '+' && length.use.whole.first.equal?(statement.first)
        end

        # A loop that does nothing else is counting bytes that are already there.
        def only_counts?(use)
          statement = use.whole.statement or return false
          head = statement.before
          head = head.before if head.is?('{') && statement.after.is?('}')
          head.ends_control? && head.partner.before.is?('for', 'while') &&
            (use.value.nil? || use.value.pure?) && head.partner.inside.all_calls.all?(&:pure?)
        end

        # rb_str_resize may move the bytes, but it accepts a string that shares them.
        def setter(use)
          function = use.arithmetic == '-' && !own_buffer?(use) ? 'rb_str_resize' : 'rb_str_set_len'
          "#{function}($1, #{use.result('RSTRING_LEN($1)', '$2')})"
        end

        # rb_str_set_len raises on a string that shares its bytes, as copies and literals do.
        def unshare(use, string)
          statement = use.whole.statement
          return unless statement && use.assignment? && string.pure? && statement.first.function
          return if own_buffer?(use)
          statement.replace_with_statements(['rb_str_modify($1);', 'rb_str_set_len($1, $2);'],
                                            string, use.value)
        end

        def own_buffer?(use)
          string = use.whole.calls('RSTRING_LEN').first[0]
          made = values_given(string, use.whole).last
          return true if made && made.call && made.call.name =~ OWN_BUFFER
          preceding(use.whole).any? do |token|
            token.text =~ OWN_BUFFER && token.call && token.call[0] && token.call[0].same?(string)
          end
        end

        # s->ptr[s->len++] = c;
        def port_append(use, string)
          bracket = use.whole.before
          return unless use.operator == '++' && use.postfix?
          return unless bracket.is?('[') && use.whole.after.is?(']')
          element = use.whole.after.operand_before
          store = element.use
          return unless element.first.is?('RSTRING_PTR') && store.assignment?
          steps = ['RSTRING_PTR($1)[RSTRING_LEN($1)] = $2',
                   'rb_str_set_len($1, RSTRING_LEN($1) + 1)']
          if store.whole.statement
            steps.map! { |step| "#{step};" }
            store.whole.statement.replace_with_statements(steps, string, store.value)
          elsif store.whole.discarded?
            store.whole.wrapped.replace("(#{steps.join(', ')})", string, store.value)
          end
        end

        # StringValueCStr would refuse a string with a NUL in it, which STR2CSTR accepted.
        def port_pointer(call, string)
          template = variable?(string) ? 'StringValuePtr($1)' : 'RSTRING_PTR(rb_str_to_str($1))'
          call.replace(template, string)
        end

        def port_pointer_and_length(call, string, length)
          return port_pointer(call, string) if length.nil? || length.null?
          if variable?(string) && length.first.is?('&')
            call.replace('(StringValue($1), $2 = RSTRING_LEN($1), RSTRING_PTR($1))', string,
                         C::Span.new(length.first.after, length.last))
          else
            call_helper(call, 'str_pointer_and_length', POINTER_AND_LENGTH)
          end
        end

        # Can StringValue take its address? A macro's parameter may be anything.
        def variable?(span)
          span = span.bare
          return false if span.first.directive || span.first.file.macros(span.first.text).any?
          return false unless span.pure?
          return span.code =~ /\Aargv \[[^\[]*\]\z/ unless span.word
          function = span.first.function
          declared_type(span) == 'VALUE' && function.span.code !~ /\b(register|const) VALUE \w/
        end
      end
    end
  end
end
