require File.expand_path('helper', File.dirname(__FILE__))

class CallsTest < Test::Unit::TestCase
  include PortHelper

  def test_renamed_functions_and_variables
    assert_statements(
      'g(rb_frame_last_func(), rb_tainted_str_new2(0));' =>
        'g(rb_frame_this_func(), rb_str_new_cstr(0));',
      'rb_cvar_set(a, n, b, Qtrue);' => 'rb_cvar_set(a, n, b);',
      'rb_eval_cmd(a, b, 0); rb_clear_cache(); g();' =>
        'rb_eval_cmd_kw(a, b, RB_NO_KEYWORDS); g();',
      'a = ruby_errinfo; ruby_errinfo = Qnil;' => 'a = rb_errinfo(); rb_set_errinfo(Qnil);',
      'g(ruby_sourcefile, ruby_sourceline);' => 'g(rb_sourcefile(), rb_sourceline());',
      'CHECK_INTS;' => 'rb_thread_check_ints();')
  end

  def test_the_gems_own_names_stay
    assert_keeps <<-C
      struct state { int ruby_sourceline; };
      static void rb_gc_force_recycle_all(void) {}
      int f(struct state *s) { int rb_progname = 1; return s->ruby_sourceline + rb_progname; }
    C
  end

  def test_recycling_a_wrapper_still_keeps_its_dfree_from_running
    assert_statements 'free(DATA_PTR(a)); rb_gc_force_recycle(a);' =>
                        'free(DATA_PTR(a)); DATA_PTR(a) = NULL;',
                      'g(); rb_gc_force_recycle(a); g();' => 'g(); g();'
  end

  def test_taint_checks_go_with_what_they_guard
    assert_statements(
      'g(); if (OBJ_TAINTED(a)) OBJ_TAINT(b); rb_secure(4); g();' => 'g(); g();',
      'if (rb_safe_level() >= 4 && !OBJ_TAINTED(a)) g(1); else g(2);' => 'g(2);',
      'if (n > 1 || OBJ_TAINTED(a)) g();' => 'if (n > 1) g();',
      'if (ruby_safe_level < 4 && n) g();' => 'if (n) g();',
      'n = OBJ_TAINTED(a) ? 1 : 2;' => 'n = 2;',
      'if (g()) OBJ_INFECT(a, b);' => 'if (g()) {}',
      'OBJ_TAINT(a = rb_ary_pop(b));' => '(void)(a = rb_ary_pop(b));',
      'g(rb_obj_taint(a)); SafeStringValue(b);' => 'g(a); StringValue(b);')
  end

  def test_a_branch_that_is_always_taken_moves_out
    assert_ports "void f(VALUE a)\n{\n\tif (!OBJ_TAINTED(a)) {\n\t\t/* c */\n\t\tg();\n\t}\n}\n",
                 "void f(VALUE a)\n{\n\t/* c */\n\tg();\n}\n"
  end

  def test_freezing_stays
    assert_keeps_statements 'if (OBJ_FROZEN(a)) OBJ_FREEZE(b);', 'FL_SET(a, FL_FREEZE);'
  end

  def test_a_deleted_line_leaves_its_comment
    assert_ports "void f(void)\n{\n\trb_secure(4); /* c */\n\trb_secure(2);\n\tg();\n}\n",
                 "void f(void)\n{\n\t/* c */\n\tg();\n}\n"
  end

  def test_tests_for_the_integer_classes
    assert_statements(
      'if (CLASS_OF(a) != rb_cFixnum) g();' => 'if (!FIXNUM_P(a)) g();',
      'if (rb_cBignum == rb_obj_class(a)) g();' => 'if (RB_TYPE_P(a, T_BIGNUM)) g();',
      'a = rb_obj_is_kind_of(b, rb_cFixnum);' => 'a = (FIXNUM_P(b) ? Qtrue : Qfalse);',
      'n = rb_big2ll(a);' => 'n = NUM2LL(a);')
    assert_keeps_statements 'if (TYPE(a) == T_BIGNUM) n = rb_big2ll(a);',
                            'n = CLASS_OF(a) == rb_cFloat;'
  end

  def test_a_method_of_both_integer_classes_gets_one_function
    text = port_text('ext/a.c', <<-C)
      static VALUE fix_f(VALUE self) { return self; }
      static VALUE big_f(VALUE self) { return self; }
      void Init_a(void) {
          rb_define_method(rb_cFixnum, "f", fix_f, 0);
          rb_define_method(rb_cBignum, "f", big_f, 0);
      }
    C
    assert_match(/if \(FIXNUM_P\(self\)\)\n +return fix_f\(self\);\n +return big_f\(self\);/, text)
    assert_equal ['rb_define_method(rb_cInteger, "f", integer_f, 0);'], text.scan(/rb_define.*/)
  end

  def test_what_old_macros_let_pass
    assert_statements(
      'if RTEST(a) g();' => 'if (RTEST(a)) g();',
      'void *p = 0; n = TYPE(p) + RSTRING(p)->len;' =>
        'void *p = 0; n = TYPE((VALUE)p) + RSTRING_LEN((VALUE)p);',
      'rb_funcall(a, n, 0, NULL);' => 'rb_funcall(a, n, 0);',
      'rb_raise(a, strerror(n));' => 'rb_raise(a, "%s", strerror(n));')
    assert_keeps_statements 'if (RTEST(a)) rb_funcall(a, n, 1, b);', 'rb_raise(a, n ? "x" : "y");'
    assert_refuses 'rb_funcall(a, n, 2, b);', /told of 2 values and given 1/
  end

  def test_streams_become_descriptors
    text = port_text('ext/a.c', <<-C)
      #include "rubyio.h"
      int f(VALUE io) { OpenFile *o; GetOpenFile(io, o);
                        fflush(o->f); return fileno(GetReadFile(o)); }
    C
    assert_match(/rb_io_t \*o;/, text)
    assert_match(/fflush\(rb_io_stdio_file\(o\)\); return rb_io_descriptor\(io\);/, text)
    assert_keeps "struct log { FILE *f; };\nint f(struct log *o) { return fileno(o->f); }\n"
  end

  def test_a_blocking_call_runs_without_the_lock
    text = port_text('ext/a.c', <<-C)
      #include "rubysig.h"
      #include <unistd.h>
      int f(VALUE a) { int n; TRAP_BEG; n = sleep(NUM2INT(a)); TRAP_END; return n; }
    C
    assert_match(/int n; n = sleep_without_gvl\(NUM2INT\(a\)\); return n;/, text)
    assert_match(/call->result = sleep\(call->seconds\);/, text)
  end

  def test_a_blocking_call_that_may_use_ruby_is_reported_and_kept
    source = "#include \"ruby/thread.h\"\nvoid g(void);\n#{function('TRAP_BEG; g(); TRAP_END;')}"
    assert_reports 'error', { 3 => /may need Ruby/ }, source
    assert_equal source, port_text('ext/a.c', source)
  end

  def test_only_rubys_select_gets_a_helper
    assert_match(/rb_thread_fd_select.*\{ thread_select\(n, 0, 0, 0, 0\); \}/m,
                 port_text('ext/a.c', function('rb_thread_select(n, 0, 0, 0, 0);')))
    assert_keeps_statements 'select(n, 0, 0, 0, 0);'
  end

  def test_an_iterator_is_handed_its_block
    assert_ports <<-OLD, <<-NEW
      static VALUE steps(VALUE n)
      { return rb_funcall(n, rb_intern("upto"), 1, n); }
      void f(VALUE a) { rb_iterate(steps, a, rb_yield, 0); }
      void g(VALUE a) { rb_iterate(rb_each, a, rb_yield, 0); }
    OLD
      static VALUE steps(VALUE n, rb_block_call_func_t block, VALUE block_data)
      { return rb_block_call(n, rb_intern("upto"), 1, (VALUE[]){n}, block, block_data); }
      void f(VALUE a) { steps(a, rb_yield_block, 0); }
      void g(VALUE a) { rb_block_call(a, rb_intern("each"), 0, NULL, rb_yield_block, 0); }
    NEW
  end

  def test_a_block_still_gets_several_values_as_one_array
    text = port_text('ext/a.c', <<-C)
      static VALUE pair_i(VALUE pair, VALUE list) { return rb_ary_push(list, pair); }
      static VALUE size_i(VALUE size, VALUE list) { return rb_ary_entry(list, NUM2INT(size)); }
      void f(VALUE a) { rb_iterate(rb_each, a, pair_i, a); rb_iterate(rb_each, a, size_i, a); }
    C
    assert_equal ['VALUE pair = argc > 1 ? rb_ary_new4(argc, argv) : pair_first;'],
                 text.scan(/VALUE \w+ = .*?;/)
  end

  def test_what_needs_a_small_helper_or_a_look_back
    assert_statements_with_helpers(
      'g(rb_str2cstr(rb_inspect(a), &n));' => 'g(str_pointer_and_length(rb_inspect(a), &n));',
      'char q[8]; rb_quad_pack(q, a); b = rb_quad_unpack(q, 1);' =>
        'char q[8]; quad_pack(q, a); b = quad_unpack(q, 1);',
      'rb_define_method(a, "f", rb_gc_disable, 0); rb_gc_disable();' =>
        'rb_define_method(a, "f", gc_disable_1, 0); rb_gc_disable();',
      'VALUE k = CLASS_OF(a); n = k == rb_cFixnum;' => 'VALUE k = CLASS_OF(a); n = FIXNUM_P(a);',
      'n = 1 + rb_safe_level() >= 1;' => 'n = 1 + 0 >= 1;',
      'b = rb_obj_is_kind_of(a, rb_cData);' => 'b = (RB_TYPE_P(a, T_DATA) ? Qtrue : Qfalse);')
  end

  def test_the_path_and_the_writing_stream_of_an_open_file
    text = port_text('ext/a.c', <<-C)
      #include "rubyio.h"
      void f(VALUE io) { OpenFile *o; GetOpenFile(io, o); fflush(o->f2 ? o->f2 : o->f);
                         rb_sys_fail(o->path); }
    C
    assert_match(/fflush\(rb_io_stdio_file\(o\)\);\s+rb_sys_fail\(io_path\(io\)\);/, text)
  end

  def test_only_a_comparison_of_the_wrong_type_is_cast
    text = port_text('ext/a.c', <<-C)
      static int loose(long *a, long *b) { return *a > *b; }
      static int exact(const void *a, const void *b) { return a > b; }
      void f(long *a) { qsort(a, 1, 8, loose); qsort(a, 1, 8, exact); }
    C
    assert_match('8, (int (*)(const void *, const void *))loose); qsort(a, 1, 8, exact);', text)
  end

  def test_an_iterator_with_several_calls_is_reported_and_kept
    assert_reports 'error', { 2 => /which method gets this block/ }, <<-C
      static VALUE two(VALUE a) { rb_funcall(a, 1, 0); return rb_funcall(a, 2, 0); }
      void f(VALUE a) { rb_iterate(two, a, 0, 0); }
    C
  end

  def test_recursion_guards_use_rb_exec_recursive
    text = port_text('ext/a.c',
                     function('if (!rb_inspecting_p(a)) rb_protect_inspect(rb_equal, a, b);'))
    assert_equal 2, text.scan('return rb_exec_recursive(').size
    assert_match(/if \(!inspecting_p\(a\)\) protect_inspect\(rb_equal, a, b\);/, text)
    assert_keeps_statements 'rb_inspect(a);'
  end

  def test_substrings_still_count_bytes
    assert_match(/rb_str_subseq.*a = str_byte_substr\(b, 1, n\);/m,
                 port_text('ext/a.c', function('a = rb_str_substr(b, 1, n);')))
    assert_keeps_statements 'a = rb_ary_subseq(b, 1, n);'
  end

  def test_only_strings_are_given_an_encoding
    assert_statements 'a = rb_hash_new(); rb_enc_associate(a, 0);' =>
                        'a = rb_hash_new(); if (RB_TYPE_P(a, T_STRING)) rb_enc_associate(a, 0);'
    assert_keeps_statements 'a = rb_inspect(b); rb_enc_associate(a, 0);'
  end

  def test_rationals_are_made_by_the_function_for_it
    assert_statements 'rb_funcall(rb_path2class("Rational"), rb_intern("new!"), 2, a, b);' =>
                        'rb_rational_new(a, b);'
    assert_keeps_statements 'rb_funcall(rb_path2class("Range"), rb_intern("new"), 2, a, b);'
  end

  def test_what_is_gone_is_reported_with_advice
    assert_refuses 'rb_thread_critical = 1;', /rb_thread_critical is gone/
    assert_match(/Mutex/, @report.errors.first.advice)
    assert_keeps_statements 'int ruby_frame = 1; g(ruby_frame);'
  end

  def test_code_under_if_0_blocks_nothing
    assert_reports 'warning', { 2 => /is gone/ }, "#if 0\n#{function('rb_getc(0);')}#endif\n"
  end

  def test_silent_changes_are_warned_of
    assert_reports 'warning', { 2 => /now binary.*2 places/, 3 => /numbers of the types/,
                                4 => /may move the object in kept/, 5 => /FL_USER/ }, <<-C
      static VALUE kept;
      void f(VALUE a) { rb_p(rb_str_new2("a")); rb_p(rb_str_new2("b")); }
      int g(VALUE a) { return TYPE(a) == 7; }
      void h(void) { kept = rb_const_get(rb_cObject, 1); }
      void i(VALUE a) { FL_SET(a, FL_USER2); }
    C
  end

  def test_sound_code_gets_no_warning
    assert_reports 'warning', {}, <<-C
      static VALUE kept;
      int g(VALUE a) { return TYPE(a) == T_STRING; }
      void h(void) { kept = rb_const_get(rb_cObject, 1); rb_global_variable(&kept); }
    C
  end
end
