module Rbshim
  module Port
    module Rules
      # Code that still compiles, and no longer means the same.
      class SilentChanges < Rule
        STRING_MAKERS = %w[rb_str_new rb_str_new2 rb_str_new_cstr rb_str_buf_new rb_str_buf_new2]
        ROOTS = %w[rb_global_variable rb_gc_register_address rb_define_variable
                   rb_define_readonly_variable rb_define_hooked_variable rb_gc_register_mark_object]
        MOVABLE = /\Arb_(const_get(_at|_from)?|path2class|eval_string|funcall2?|struct_define|
                         (ary|hash|str|class|float|reg)_new\d?)\z/x

        def apply
          warn_of_binary_strings
          warn_of_user_flags
          each_call('TYPE', 'BUILTIN_TYPE') { |call, *| warn_of_type_number(call) }
          each_call('Data_Wrap_Struct') do |call, _, mark, _, data|
            warn_of_null_data(call, mark, data)
          end
          each_word('Qtrue', 'Qnil') { |token| warn_of_constant_value(token) }
          each_call('rb_to_symbol', 'rb_str_intern') { |call, *| warn_of_kept_symbol(call) }
          makers = extension.files.map { |file| file.words.grep(MOVABLE) }.flatten.uniq
          each_word(makers) { |token| warn_of_global(token) }
        end

        private

        # One warning for each file, at the first of them.
        def each_file_with(tokens)
          tokens.group_by { |token| token.file }.each do |file, own|
            yield file.earliest(own), own.size > 1 ? " (#{own.size} places in this file)" : ''
          end
        end

        def warn_of_binary_strings
          found = []
          each_call(STRING_MAKERS) { |call, *| found << call.first }
          each_file_with(found) do |token, count|
            warn_of(token, 'strings made in C are now binary, and differ from text with the same ' \
                           "non-ASCII bytes#{count}",
                    "for text, use rb_utf8_str_new, or rb_enc_str_new with the input's encoding")
          end
        end

        def warn_of_user_flags
          found = []
          each_name((0..7).map { |number| "FL_USER#{number}" }) { |token| found << token }
          each_file_with(found) do |token, count|
            warn_of(token, "the FL_USER flags of built-in objects have other meanings now#{count}",
                    'keep such state in your own struct, and change built-in objects by methods')
          end
        end

        def warn_of_type_number(call)
          compared = call.after.text =~ /\A([<>]=?|[=!]=)\z/ && call.after.after.span.integer
          cases = call.before.before.is?('switch') && call.after.after.opener? &&
                  call.after.after.inside
          return unless compared || (cases && cases.code =~ /\Acase \d|[;}:] case \d/)
          warn_of(call, 'the numbers of the types have changed', 'compare with the T_ names')
        end

        def warn_of_null_data(call, mark, data)
          return unless data && data.null? && !mark.null?
          warn_of(call, 'the mark function is no longer called while the data pointer is NULL',
                  'wrap a real pointer if it must mark something else')
        end

        # Qnil is no longer 4, nor Qtrue 2.
        def warn_of_constant_value(token)
          operator = [token.before, token.after].find { |one| one.is?('==', '!=') } or return
          return unless [operator.before, operator.after].any? { |one| one.text =~ /\A[1-9]/ }
          warn_of(token, "#{token.text} has another value now", 'compare with the name alone')
        end

        def warn_of_kept_symbol(call)
          variable = global_assigned(call)
          return unless variable
          warn_of(call, "the Symbol in #{variable} can now be collected",
                  "call rb_global_variable(&#{variable}), or use ID2SYM(rb_intern(...))")
        end

        def warn_of_global(token)
          variable = token.call && live?(token) && global_assigned(token.call)
          return unless variable
          warn_of(token, "compaction may move the object in #{variable}, even if it is kept alive",
                  "call rb_global_variable(&#{variable})")
        end

        # The global variable that gets the result of +call+, unless it is registered.
        def global_assigned(call)
          variable = call.before.before
          return unless call.before.is?('=') && call.after.is?(';')
          return unless variable.name? && variable.function
          return if variable.before.is?('->', '.', '*') || variable.function.type_of(variable.text)
          mentions = extension.files.map { |file| file.named(variable.text) }.flatten
          return if mentions.any? { |token| token.parent && token.parent.before.is?(*ROOTS) }
          variable.text if mentions.any? { |one| !one.directive && one.file.top_level?(one) }
        end
      end
    end
  end
end
