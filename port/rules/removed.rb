module Rbshim
  module Port
    module Rules
      # What is gone and has no replacement that a program could choose.
      class Removed < Rule
        # Each piece of advice, and the names that get it.
        ADVICE = [
          ['use a Mutex (rb_mutex_synchronize); C code that calls no Ruby is never interrupted',
           %w[rb_thread_critical DEFER_INTS ENABLE_INTS ALLOW_INTS RUBY_CRITICAL
              rb_prohibit_interrupt rb_with_disable_interrupt]],
          ['call rb_thread_check_ints',
           %w[rb_trap_immediate rb_trap_pending rb_trap_exec rb_trap_restore_mask
              rb_thread_pending]],
          ['use rb_thread_current or rb_thread_main', %w[rb_curr_thread rb_main_thread]],
          ['call the method with rb_funcall or rb_block_call',
           %w[rb_thread_join rb_thread_set_join rb_thread_interrupt rb_str_upto rb_values_at
              rb_class_init_copy]],
          ['each String has an encoding now: see ruby/encoding.h',
           %w[rb_get_kcode rb_set_kcode rb_kcode_set_option rb_kcode_reset_option ismbchar mbclen
              mbclen2 re_mbctab ruby_ignorecase]],
          ['use rb_reg_search, or onig_search with rb_reg_prepare_re',
           %w[search match compile_pattern copy_registers free_registers free_pattern].
             map { |name| ["re_#{name}", "ruby_re_#{name}"] }],
          ['use rb_integer_pack and rb_integer_unpack',
           %w[RBIGNUM_DIGITS RBIGNUM_LEN RBIGNUM_SET_SIGN rb_big_rand]],
          ['use rb_big2str', %w[rb_big2str0]],
          ['use rb_struct_s_members, or rb_attr_get on the class', %w[rb_struct_iv_get]],
          ["use stdio on a FILE of your own, and IO's methods on Ruby's",
           %w[rb_read_check rb_read_pending rb_getc rb_io_fread rb_io_fwrite rb_fopen]],
          ['use rb_ivar_get, rb_ivar_foreach or rb_const_get',
           %w[RCLASS_IV_TBL RMODULE_IV_TBL rb_class_tbl]],
          ['use rb_include_module or rb_define_method', %w[RCLASS_M_TBL RMODULE_M_TBL]],
          ['delete the test: Ruby itself refuses changes during iteration', %w[RHASH_ITER_LEV]],
          ['use rb_obj_alloc or TypedData_Make_Struct', %w[rb_newobj]],
          ['Ruby manages sharing: call rb_str_modify or rb_ary_modify first', %w[ELTS_SHARED]],
          ['delete it', %w[rb_path_check rb_mPrecision rb_cCont]],
          ['use rb_require', %w[rb_require_safe]],
          ['use ruby_run_node or ruby_exec_node', %w[ruby_run ruby_exec]],
          ["it was part of 1.8's interpreter; ruby/debug.h offers backtraces and tracing",
           %w[T_SCOPE T_VARMAP T_BLKTAG ruby_current_node ruby_frame ruby_scope ruby_class ruby_cref
              ruby_dyna_vars ruby_in_eval rb_dvar_defined rb_dvar_curr rb_dvar_ref rb_dvar_push
              rb_compile_string rb_compile_file rb_compile_cstr rb_method_node rb_add_method
              rb_node_newnode]]
        ]

        def apply
          each_call('rb_thread_fd_close') do |call, *|
            warn_of(call, 'rb_thread_fd_close does nothing from Ruby 4.0',
                    'use rb_io_close on an IO')
          end
          ADVICE.each do |advice, names|
            each_name(names) do |token|
              by_hand(token, "#{token.text} is gone", advice) unless declared_type(token.span)
            end
          end
        end
      end
    end
  end
end
