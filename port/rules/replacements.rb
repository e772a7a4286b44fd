module Rbshim
  module Port
    module Rules
      # What a line of a table can say: one name or call gives way to another.
      class Replacements < Rule
        NAMES = {
          'rb_frame_last_func' => 'rb_frame_this_func',
          'rb_tainted_str_new' => 'rb_str_new',
          'rb_tainted_str_new2' => 'rb_str_new_cstr',
          'SafeStringValue' => 'StringValue',
          'rb_io_getc' => 'rb_io_getbyte',
          'rb_io_mode_flags' => 'rb_io_modestr_fmode',
          'rb_io_modenum_flags' => 'rb_io_oflags_fmode',
          'EXTERN' => 'RUBY_EXTERN',
          'rb_ll2big' => 'rb_ll2inum',
          'rb_ull2big' => 'rb_ull2inum',
          'CHECK_INTS' => 'rb_thread_check_ints()'
        }

        # By name and number of arguments. Nil deletes the call.
        CALLS = {
          ['rb_cvar_set', 4] => 'rb_cvar_set($1, $2, $3)',
          ['rb_eval_cmd', 3] => 'rb_eval_cmd_kw($1, $2, RB_NO_KEYWORDS)',
          ['rb_num_coerce_bin', 2] => 'rb_num_coerce_bin($1, $2, rb_frame_this_func())',
          ['rb_num_coerce_cmp', 2] => 'rb_num_coerce_cmp($1, $2, rb_frame_this_func())',
          ['rb_num_coerce_relop', 2] => 'rb_num_coerce_relop($1, $2, rb_frame_this_func())',
          ['rb_thread_polling', 0] => 'rb_thread_wait_for(rb_time_interval(DBL2NUM(0.06)))',
          ['rb_thread_alive_p', 1] => 'rb_funcall($1, rb_intern("alive?"), 0)',
          ['rb_f_lambda', 0] => 'rb_block_proc()',
          ['rb_clear_cache', 0] => nil,
          ['rb_clear_cache_by_class', 1] => nil,
          ['rb_enable_super', 2] => nil,
          ['rb_disable_super', 2] => nil,
          ['ruby_set_current_source', 0] => nil
        }

        # How each is read, and how it is assigned if it can be.
        VARIABLES = {
          'ruby_errinfo' => ['rb_errinfo()', 'rb_set_errinfo($1)'],
          'ruby_sourcefile' => ['rb_sourcefile()'],
          'ruby_sourceline' => ['rb_sourceline()'],
          'rb_last_status' => ['rb_last_status_get()'],
          'rb_load_path' => ['rb_gv_get("$:")'],
          'rb_progname' => ['rb_gv_get("$0")'],
          'rb_deferr' => ['rb_stderr'],
          'rb_defout' => ['rb_stdout'],
          'ruby_top_self' => ['rb_eval_string("self")']
        }

        # Constants that 1.8 exported by accident.
        DEFINITIONS = {
          'ruby_digitmap' => 'static const char $1[] = "0123456789abcdefghijklmnopqrstuvwxyz";'
        }

        UNWRAPPERS = %w[DATA_PTR Data_Get_Struct RDATA]

        def apply
          each_name(NAMES.keys) { |token| token.span.replace(NAMES[token.text]) }
          each_call(CALLS.keys.map { |name, _| name }) do |call, *arguments|
            port_call(call, arguments)
          end
          each_call('rb_gc_force_recycle') { |call, object| port_recycling(call, object) }
          each_name(VARIABLES.keys) { |token| port_variable(token, *VARIABLES[token.text]) }
          each_name(DEFINITIONS.keys) do |token|
            declaration = extern_declaration(token)
            declaration.replace(DEFINITIONS[token.text], token.span) if declaration
          end
        end

        private

        def port_call(call, arguments)
          template = CALLS.fetch([call.name, arguments.size]) { return }
          template ? call.replace(template, *arguments) : drop(call, arguments)
        end

        # It also kept a wrapper's dfree from running, so the code may have freed the data itself.
        def port_recycling(call, object)
          users = preceding(call).all_calls.select { |use| use[0] && use[0].same?(object) }
          if call.statement && users.any? { |use| unwraps?(use.first) }
            return call.replace('DATA_PTR($1) = NULL', object)
          end
          drop(call, [object])
        end

        def unwraps?(name)
          name.is?(*UNWRAPPERS) ||
            name.file.macros(name.text).any? { |macro| macro.body.mentions?(*UNWRAPPERS) }
        end

        def port_variable(token, reader, writer = nil)
          return extern_declaration(token).remove if extern_declaration(token)
          return if declared_type(token.span)
          use = token.span.use
          if use.read?
            token.span.replace(reader)
          elsif writer && use.assignment? && use.whole.discarded?
            use.whole.replace(writer, use.value)
          else
            by_hand(token, "#{token.text} is no longer a variable", "it can be read with #{reader}")
          end
        end

        # The statement that declares +token+ and nothing else.
        def extern_declaration(token)
          first = token
          first = first.before while first.before.name? || first.before.is?('*')
          last = token.after.is?('[') ? token.after.skip : token.after
          first.span.to(last) if first.is?('extern', 'RUBY_EXTERN', 'EXTERN') && last.is?(';')
        end
      end
    end
  end
end
