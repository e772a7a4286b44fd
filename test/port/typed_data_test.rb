require File.expand_path('helper', File.dirname(__FILE__))

class TypedDataTest < Test::Unit::TestCase
  include PortHelper

  def test_wrappers_get_a_type_and_their_class_loses_its_allocator
    assert_ports <<-OLD, <<-NEW
      typedef struct { VALUE name; } tag_t;
      static VALUE cTag;
      static void mark(tag_t *tag) { rb_gc_mark(tag->name); }

      /* Makes one. */
      static VALUE make(VALUE klass) {
        tag_t *tag;
        return Data_Make_Struct(klass, tag_t, mark, -1, tag);
      }
      static VALUE name(VALUE self) {
        tag_t *tag;
        Check_Type(self, T_DATA);
        Data_Get_Struct(self, tag_t, tag);
        return RDATA(self)->dmark != (RUBY_DATA_FUNC)mark ? Qnil : tag->name;
      }
      void Init_a(void) {
        cTag = rb_define_class("Tag", rb_cObject);
        rb_define_singleton_method(cTag, "new", make, 0);
      }
    OLD
      typedef struct { VALUE name; } tag_t;
      static VALUE cTag;
      static void mark(tag_t *tag) { rb_gc_mark(tag->name); }

      static const rb_data_type_t tag_data_type = {
        .wrap_struct_name = "tag",
        .function = { .dmark = (RUBY_DATA_FUNC)mark, .dfree = RUBY_DEFAULT_FREE },
      };

      /* Makes one. */
      static VALUE make(VALUE klass) {
        tag_t *tag;
        return TypedData_Make_Struct(klass, tag_t, &tag_data_type, tag);
      }
      static VALUE name(VALUE self) {
        tag_t *tag;
        rb_check_typeddata(self, &tag_data_type);
        TypedData_Get_Struct(self, tag_t, &tag_data_type, tag);
        return !rb_typeddata_is_kind_of(self, &tag_data_type) ? Qnil : tag->name;
      }
      void Init_a(void) {
        cTag = rb_define_class("Tag", rb_cObject);
        rb_undef_alloc_func(cTag);
        rb_define_singleton_method(cTag, "new", make, 0);
      }
    NEW
  end

  def test_classes_with_an_allocator_or_without_data_keep_theirs
    text = port_text('ext/a.c', <<-C)
      static VALUE allocate(VALUE klass) { return Data_Wrap_Struct(klass, 0, free, 0); }
      void Init_a(void) {
        VALUE a = rb_define_class("A", rb_cData);
        VALUE b = rb_define_class("B", rb_cObject);
        VALUE c = rb_define_class("C", rb_cData);
        rb_define_alloc_func(a, allocate);
      }
    C
    assert_equal ['rb_undef_alloc_func(c);'], text.scan(/rb_undef.*/)
    assert_no_match(/rb_cData/, text)
  end

  def test_a_struct_that_is_wrapped_in_two_ways_is_checked_for_by_a_parent
    text = port_text('ext/a.c', <<-C)
      VALUE owned(VALUE k, FILE *f) { return Data_Wrap_Struct(k, 0, fclose, f); }
      VALUE lent(VALUE k, FILE *f) { return Data_Wrap_Struct(k, 0, 0, f); }
      FILE *get(VALUE v) { FILE *f; Data_Get_Struct(v, FILE, f); return f; }
    C
    assert_equal 2, text.scan('.parent = &extension_any_data_type').size
    assert_match(/TypedData_Get_Struct\(v, FILE, &extension_any_data_type, f\)/, text)
  end

  def test_a_type_is_shared_between_files
    files = port_files(
      'ext/a.c' => PRELUDE + function('int *p; Data_Make_Struct(a, int, 0, free, p);', 'make'),
      'ext/b.c' => PRELUDE + function('int *p; Data_Get_Struct(a, int, p);', 'get'))
    assert_match(/^const rb_data_type_t int_data_type = /, files['ext/a.c'])
    assert_match(/^extern const rb_data_type_t int_data_type;/, files['ext/b.c'])
  end

  def test_callbacks_that_vary_leave_every_wrapper_untyped
    source = <<-C
      VALUE make(VALUE k, RUBY_DATA_FUNC release) { return Data_Wrap_Struct(k, 0, release, 0); }
      int get(VALUE v) { int *p; Data_Get_Struct(v, int, p); return *p; }
    C
    assert_reports 'error', { 1 => /stays on untyped Data/ }, source
    assert_equal unindented(source), port_text('ext/a.c', source)
  end

  def test_a_check_for_someone_elses_data_stays
    assert_keeps_statements 'Check_Type(a, T_DATA);'
  end

  def test_macros_that_are_told_their_callbacks_get_a_type_for_each_use
    text = port_text('ext/a.c', <<-C)
      #define WRAP(t, p) Data_Wrap_Struct(rb_cObject, 0, t##_free, p)
      #define MAKER(t) VALUE t##_new(VALUE k) { return Data_Wrap_Struct(k, 0, t##_free, 0); }
      static void box_free(void *box) { free(box); }
      MAKER(box)
      VALUE f(int *p) { return WRAP(box, p); }
    C
    assert_equal [], @report.errors
    assert_match(/\{ static const rb_data_type_t .*\(RUBY_DATA_FUNC\)t##_free.*return Typed/, text)
    assert_match('return TypedData_Wrap_Struct(rb_cObject, &int_data_type, p);', text)
  end

  def test_clearing_dfree_along_with_the_pointer_is_needless
    assert_statements 'RDATA(a)->dfree = 0; DATA_PTR(a) = 0;' => 'DATA_PTR(a) = 0;'
    assert_keeps_statements 'RDATA(a)->dfree = 0; DATA_PTR(b) = 0;'
  end
end
