require File.expand_path('helper', File.dirname(__FILE__))

class FieldsTest < Test::Unit::TestCase
  include PortHelper

  def test_reads_become_accessors
    assert_statements(
      'g(RSTRING(a)->ptr, RSTRING(b)->len);' => 'g(RSTRING_PTR(a), RSTRING_LEN(b));',
      'g(RARRAY(a)->ptr[n], RARRAY(a)->ptr + 1);' => 'g(rb_ary_entry(a, n), RARRAY_PTR(a) + 1);',
      'n = RSTRING(RARRAY(a)->ptr[0])->len;' => 'n = RSTRING_LEN(rb_ary_entry(a, 0));',
      'n = RFLOAT(a)->value + RBIGNUM(b)->sign;' => 'n = RFLOAT_VALUE(a) + RBIGNUM_SIGN(b);',
      'g(RREGEXP(a)->str, RREGEXP(a)->len);' => 'g(RREGEXP_SRC_PTR(a), RREGEXP_SRC_LEN(a));',
      'a = RCLASS(b)->super;' => 'a = RCLASS_SUPER(b);',
      'n = (*RSTRING(a)).len;' => 'n = RSTRING_LEN(a);',
      'g(RDATA(a)->data);' => 'g(DATA_PTR(a));',
      'n = ((struct RString *)a)->len;' => 'n = RSTRING_LEN(a);')
  end

  def test_fields_of_other_structs_and_text_stay
    assert_keeps <<-C
      struct buffer { char *ptr; long len; };
      /* RSTRING(s)->ptr */ // RARRAY(a)->len
      long f(struct buffer *b) { b->len++; b->ptr = "RSTRING(s)->len"; return b->len; }
    C
  end

  def test_struct_pointers_become_values
    assert_statements(
      'struct RString *s = RSTRING(a), *t = NULL; t = s; n = t->len;' =>
        'VALUE s = a, t = 0; t = s; n = RSTRING_LEN(t);',
      'struct RArray *v = (struct RArray *)a; b = v->basic.klass;' =>
        'VALUE v = (VALUE)a; b = RBASIC(v)->klass;')
  end

  def test_pointers_to_basic_and_data_stay
    assert_keeps_statements 'struct RBasic *o = RBASIC(a); b = o->klass;'
  end

  def test_types_are_followed_through_macros_and_members
    assert_ports <<-OLD, <<-NEW
      #define SIZE(s) (s)->len
      struct box { struct RString *text; };
      long f(struct box *box, VALUE a) { return box->text->len + SIZE(RSTRING(a)); }
    OLD
      #define SIZE(s) RSTRING_LEN(s)
      struct box { VALUE text; };
      long f(struct box *box, VALUE a) { return RSTRING_LEN(box->text) + SIZE(a); }
    NEW
  end

  def test_a_macro_for_two_kinds_of_struct_is_reported
    assert_reports 'error', { 1 => /both Ruby's objects and other structs/ }, <<-C
      #define SIZE(s) (s)->len
      struct own { long len; };
      long f(struct own *own, VALUE a) { return SIZE(own) + SIZE(RSTRING(a)); }
    C
  end

  def test_a_macro_is_spelled_out_only_where_it_is_written_to
    assert_ports <<-OLD, <<-NEW
      #define LEN(s) (RSTRING(s)->len)
      #define BYTES(s) RSTRING(s)->ptr
      void f(VALUE a) { BYTES(a)[LEN(a)] = 'x'; LEN(a)++; }
    OLD
      #define LEN(s) (RSTRING_LEN(s))
      #define BYTES(s) RSTRING_PTR(s)
      void f(VALUE a) { BYTES(a)[LEN(a)] = 'x'; rb_str_set_len(a, RSTRING_LEN(a) + 1); }
    NEW
  end

  def test_inactive_branches_are_ported_too
    assert_ports <<-OLD, <<-NEW
      #ifdef _WIN32
      long f(VALUE a) { struct RArray *v = RARRAY(a); return v->len; }
      #endif
    OLD
      #ifdef _WIN32
      long f(VALUE a) { VALUE v = a; return RARRAY_LEN(v); }
      #endif
    NEW
  end

  def test_a_directive_inside_an_expression_is_reported
    assert_reports 'error', { 2 => /directive interrupts/ }, <<-C
      long f(VALUE a, VALUE b) {
        return RSTRING(a)->len + RSTRING(b)->len + 0 * RARRAY_LEN(rb_ary_new3(1, STR2CSTR(
      #ifdef X
          a
      #else
          b
      #endif
        )));
      }
    C
  end

  def test_comments_inside_a_rewritten_expression_stay
    assert_statements 'n = RSTRING(a /* why */)->len;' => 'n = RSTRING_LEN(a) /* why */;'
  end

  def test_string_lengths_are_set_by_calls
    assert_statements(
      'a = rb_str_buf_new(9); RSTRING(a)->len = n;' =>
        'a = rb_str_buf_new(9); rb_str_set_len(a, n);',
      'RSTRING(a)->len += n << 1;' => 'rb_str_set_len(a, RSTRING_LEN(a) + (n << 1));',
      'RSTRING_LEN(a)--;' => 'rb_str_resize(a, RSTRING_LEN(a) - 1);',
      'if (n) RSTRING(a)->len = 0;' => 'if (n) { rb_str_modify(a); rb_str_set_len(a, 0); }',
      'return g(RSTRING(a)->len = n);' => 'return g((rb_str_set_len(a, n), RSTRING_LEN(a)));',
      "while (n--) RSTRING(a)->ptr[RSTRING(a)->len++] = 'x';" =>
        "while (n--) { RSTRING_PTR(a)[RSTRING_LEN(a)] = 'x'; " \
        'rb_str_set_len(a, RSTRING_LEN(a) + 1); }')
  end

  def test_writes_of_bytes_and_comparisons_stay
    assert_keeps_statements "RSTRING_PTR(a)[0] = 'x'; *RSTRING_PTR(a) = 0;",
                            'if (RSTRING_LEN(a) == n & RSTRING_LEN(b)) { n -= RARRAY_LEN(a); }',
                            'b = RARRAY_PTR(a)[0];'
  end

  def test_a_string_from_a_literal_is_copied_before_it_is_written_to
    assert_ports <<-OLD, <<-NEW
      VALUE f(void) {
        VALUE s = rb_str_new2("ab");
        int i = 1;
        RSTRING(s)->ptr[i] = 'c';
        return s;
      }
    OLD
      VALUE f(void) {
        VALUE s = rb_str_new2("ab");
        int i = 1;
        rb_str_modify(s);
        RSTRING_PTR(s)[i] = 'c';
        return s;
      }
    NEW
    assert_keeps_statements 'a = rb_str_new2("ab"); n = RSTRING_PTR(a)[0];',
                            'a = rb_str_new(0, 2); RSTRING_PTR(a)[0] = 1;'
  end

  def test_str2cstr_needs_a_variable
    assert_statements(
      'g(STR2CSTR(a));' => 'g(StringValuePtr(a));',
      'g(STR2CSTR(rb_inspect(a)));' => 'g(RSTRING_PTR(rb_str_to_str(rb_inspect(a))));',
      'g(rb_str2cstr(a, &n));' => 'g((StringValue(a), n = RSTRING_LEN(a), RSTRING_PTR(a)));')
  end

  def test_stores_into_arrays_keep_the_length_themselves
    assert_statements(
      'RARRAY(a)->ptr[RARRAY(a)->len++] = b;' => 'rb_ary_push(a, b);',
      'b = RARRAY(a)->ptr[--RARRAY(a)->len];' => 'b = rb_ary_pop(a);',
      'a = rb_ary_new2(1); RARRAY(a)->ptr[0] = b; RARRAY(a)->len++;' =>
        'a = rb_ary_new2(1); rb_ary_store(a, 0, b);',
      'RARRAY(a)->len += 1; RARRAY(a)->ptr[n] = b;' =>
        'rb_ary_resize(a, RARRAY_LEN(a) + 1); rb_ary_store(a, n, b);',
      'RARRAY(a)->len -= n;' => 'rb_ary_resize(a, RARRAY_LEN(a) - n);')
  end

  def test_a_count_in_the_head_of_a_loop_follows_the_stores_in_its_body
    assert_statements(
      'a = rb_ary_new2(9); for (n = 0; n < 9; n++, RARRAY(a)->len++) RARRAY(a)->ptr[n] = b;' =>
        'a = rb_ary_new2(9); for (n = 0; n < 9; n++) rb_ary_store(a, n, b);')
  end

  def test_two_stores_past_the_end_become_two_pushes
    text = port_text('ext/a.c', function('RARRAY(a)->ptr[RARRAY(a)->len] = b; ' \
                                         'RARRAY(a)->ptr[RARRAY(a)->len + 1] = b; ' \
                                         'RARRAY(a)->len += 2;'))
    assert_equal function('rb_ary_push(a, b); rb_ary_push(a, b);'), text
  end

  def test_slots_that_are_filled_through_a_pointer_are_made_first
    assert_ports <<-OLD, <<-NEW
      VALUE f(VALUE *values, long n) {
          VALUE a = rb_ary_new2(n);
          MEMCPY(RARRAY(a)->ptr, values, VALUE, n);
          RARRAY(a)->len = n;
          return a;
      }
    OLD
      VALUE f(VALUE *values, long n) {
          VALUE a = rb_ary_new2(n);
          rb_ary_resize(a, n);
          MEMCPY(RARRAY_PTR(a), values, VALUE, n);
          rb_ary_resize(a, n);
          return a;
      }
    NEW
  end

  def test_elements_that_need_an_address_stay_elements
    assert_statements 'StringValue(RARRAY(a)->ptr[0]); g(&RARRAY(a)->ptr[1]);' =>
                        'StringValue(RARRAY_PTR(a)[0]); g(&RARRAY_PTR(a)[1]);'
  end

  def test_a_count_that_cannot_be_matched_to_its_stores_is_reported
    assert_refuses 'RARRAY(a)->ptr[RARRAY(a)->len] = b; if (n) RARRAY(a)->len++;', /set apart from/
  end

  def test_hashes_use_the_hash_functions
    assert_statements(
      'n = RHASH(a)->tbl->num_entries;' => 'n = RHASH_SIZE(a);',
      'st_insert(RHASH(a)->tbl, b, b);' => 'rb_hash_aset(a, b, b);',
      'if (st_lookup(RHASH(a)->tbl, b, 0)) g();' =>
        'if (rb_hash_lookup2(a, b, Qundef) != Qundef) g();',
      'st_lookup(RHASH(a)->tbl, b, &b);' => 'st_lookup(RHASH_TBL(a), b, &b);',
      'RHASH(a)->ifnone = b;' => 'rb_hash_set_ifnone(a, b);')
  end

  def test_tables_of_the_gems_own_stay
    assert_keeps_statements 'st_table *t = g(); st_insert(t, a, b); n = t->num_entries;'
  end

  def test_struct_members_are_got_and_set
    assert_statements 'RSTRUCT(a)->ptr[0] = RSTRUCT(b)->ptr[RSTRUCT(b)->len - 1];' =>
                        'RSTRUCT_SET(a, 0, RSTRUCT_GET(b, RSTRUCT_LEN(b) - 1));'
    assert_keeps_statements 'RSTRUCT_SET(a, 0, RSTRUCT_GET(b, 1));'
    assert_refuses 'g(RSTRUCT(a)->ptr);', /members cannot be pointed to/
  end

  def test_only_a_float_that_nothing_has_seen_is_replaced
    assert_statements 'a = rb_float_new(1); RFLOAT(a)->value *= n + 1;' =>
                        'a = rb_float_new(1); a = DBL2NUM(RFLOAT_VALUE(a) * (n + 1));'
    assert_refuses 'a = rb_float_new(1); g(a); RFLOAT(a)->value = 2;', /Float's value/
  end

  def test_the_table_of_instance_variables_becomes_calls
    assert_statements(
      'if (ROBJECT(a)->iv_tbl) st_foreach(ROBJECT(a)->iv_tbl, 0, b);' =>
        'if (rb_ivar_count(a)) rb_ivar_foreach(a, 0, b);',
      'n = st_lookup(ROBJECT(a)->iv_tbl, n, &b);' =>
        'n = (RTEST(rb_ivar_defined(a, n)) && (b = rb_ivar_get(a, n), 1));')
    assert_keeps_statements 'struct { st_table *iv_tbl; } *o = 0; st_insert(o->iv_tbl, a, b);'
  end

  def test_hiding_an_object_uses_the_calls_for_it
    assert_statements 'RBASIC(a)->klass = 0; g(); RBASIC(a)->klass = b;' =>
                        'rb_obj_hide(a); g(); rb_obj_reveal(a, b);'
  end

  def test_writes_with_no_replacement_are_reported
    assert_reports 'error', { 1 => /String's buffer/, 2 => /superclass/, 3 => /object's class/,
                              4 => /m_tbl/, 5 => /Float's value/, 6 => /String's buffer/ },
                   ['RSTRING(a)->ptr = 0;', 'RCLASS(a)->super = b;', 'RBASIC(a)->klass = b;',
                    'g(RCLASS(a)->m_tbl);', 'RFLOAT(a)->value = 1;',
                    'REALLOC_N(RSTRING(a)->ptr, char, n);'].
                     each_with_index.map { |body, index| function(body, "f#{index}") }.join
  end

  def test_new_objects_come_from_constructors
    assert_statements(
      'NEWOBJ(x, struct RFloat); OBJSETUP(x, rb_cFloat, T_FLOAT); n++; x->value = n; ' \
      'a = (VALUE)x;' =>
        'VALUE x; n++; x = DBL2NUM(n); a = x;',
      'NEWOBJ(x, struct RArray); OBJSETUP(x, a, T_ARRAY); x->len = 0; x->aux.capa = 0; ' \
      'g(x->len);' =>
        'VALUE x = rb_get_alloc_func(rb_cArray)(a); g(RARRAY_LEN(x));',
      'NEWOBJ(x, struct RString); OBJSETUP(x, rb_cString, T_STRING); ' \
      'x->ptr = ALLOC_N(char, 9); x->len = n;' =>
        'VALUE x = rb_str_new(0, 0); rb_str_modify_expand(x, 9); rb_str_set_len(x, n);')
  end

  def test_a_gems_own_newobj_stays
    assert_keeps "#define NEWOBJ(type) malloc(sizeof(type))\n#{function('g(NEWOBJ(int));')}"
  end

  def test_objects_that_no_constructor_makes_are_reported
    assert_refuses 'NEWOBJ(x, struct RClass); OBJSETUP(x, rb_cClass, T_ICLASS);', /blank T_ICLASS/
    assert_refuses 'OBJSETUP(a, b, T_HASH);', /live object/
  end
end
