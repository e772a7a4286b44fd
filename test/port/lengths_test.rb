require File.expand_path('helper', File.dirname(__FILE__))

# Writes to a length where the code still wants what lies past the end.
class LengthsTest < Test::Unit::TestCase
  include PortHelper

  def test_a_string_keeps_the_byte_after_its_new_end
    assert_statements_with_helpers(
      'n = RSTRING(a)->ptr[--RSTRING(a)->len];' =>
        'n = RSTRING_PTR(a)[str_set_length(a, RSTRING_LEN(a) - 1)];',
      'n = RSTRING(a)->len--;' => 'n = (str_set_length(a, RSTRING_LEN(a) - 1) + 1);',
      'RSTRING(a)->len -= n; g(RSTRING(a)->ptr + n);' =>
        'str_set_length(a, RSTRING_LEN(a) - n); g(RSTRING_PTR(a) + n);',
      'while (n--) RSTRING(a)->len++;' => 'while (n--) str_set_length(a, RSTRING_LEN(a) + 1);',
      'RSTRING(a)->len = 0; RSTRING(a)->len += n;' =>
        'str_set_length(a, 0); rb_str_set_len(a, RSTRING_LEN(a) + n);')
  end

  def test_the_bytes_do_not_move_from_under_a_pointer
    assert_statements_with_helpers(
      'char *p = RSTRING(a)->ptr; RSTRING(a)->len -= n; *p = 1;' =>
        'char *p = RSTRING_PTR(a); str_set_length(a, RSTRING_LEN(a) - n); *p = 1;')
  end

  def test_an_array_is_known_under_the_name_of_its_struct
    assert_statements_with_helpers(
      'struct RArray *v = RARRAY(a); g(v->ptr); RARRAY(a)->len = n;' =>
        'VALUE v = a; g(RARRAY_PTR(v)); ary_set_length(a, n);',
      'a = rb_ary_new2(9); while (n--) RARRAY(a)->ptr[RARRAY(a)->len] = b, RARRAY(a)->len++;' =>
        'a = rb_ary_new2(9); while (n--) rb_ary_push(a, b);')
  end

  def test_a_macro_that_appends_a_byte_stays_an_expression
    assert_ports "#define PUT(s, c) (RSTRING(s)->ptr[RSTRING(s)->len++] = c)\n",
                 '#define PUT(s, c) (RSTRING_PTR(s)[RSTRING_LEN(s)] = c, ' \
                 "rb_str_set_len(s, RSTRING_LEN(s) + 1))\n"
  end

  def test_an_array_keeps_the_slots_past_its_end
    assert_statements_with_helpers(
      'RARRAY(a)->len--; b = RARRAY(a)->ptr[RARRAY(a)->len];' =>
        'rb_ary_pop(a); b = RARRAY_PTR(a)[RARRAY_LEN(a)];',
      'g(RARRAY(a)->len = n);' => 'g(ary_set_length(a, n));',
      'a = rb_ary_new(); *RARRAY(a)->ptr = b; RARRAY(a)->len++;' =>
        'a = rb_ary_new2(16); *RARRAY_PTR(a) = b; ary_set_length(a, RARRAY_LEN(a) + 1);')
  end

  def test_a_new_array_that_is_filled_through_a_pointer_gets_the_room_that_it_allocated
    text = port_text('ext/a.c', function('NEWOBJ(x, struct RArray); ' \
                                         'OBJSETUP(x, rb_cArray, T_ARRAY); ' \
                                         'x->ptr = ALLOC_N(VALUE, n); g(x->ptr); x->len = n;'))
    assert_match(/x = rb_ary_new2\(n\);\s+rb_ary_resize\(x, n\); g\(RARRAY_PTR\(x\)\);/, text)
  end
end
