require File.expand_path('../check/helper', File.dirname(__FILE__))

class ModernApiTest < Test::Unit::TestCase
  include CommandHelper

  # A box whose dmark runs +marking+.
  def write_box(marking, *tests)
    write_gem('test/test_answer.rb' => suite_of(*tests), 'ext/answer.c' => <<-C)
      #include <ruby/ruby.h>
      #include <ruby/encoding.h>
      struct box { VALUE held, self; };
      static void mark(void *data) { struct box *box = data; #{marking} }
      static void compact(void *data) {
          ((struct box *)data)->self = rb_gc_location(((struct box *)data)->self);
      }
      static const rb_data_type_t base = {"base"}, other = {"other"};
      static const rb_data_type_t type = {"box", {mark, RUBY_DEFAULT_FREE, 0, compact}, &base};
      static VALUE make(VALUE self) {
          struct box *box;
          VALUE wrapper = TypedData_Make_Struct(rb_cObject, struct box, &type, box);
          RB_OBJ_WRITE(wrapper, &box->held, rb_enc_str_new("held", 4, rb_utf8_encoding()));
          return box->self = wrapper;
      }
      static VALUE empty(VALUE self) { return TypedData_Wrap_Struct(rb_cObject, &type, 0); }
      static VALUE inside(VALUE self, VALUE wrapper) {
          struct box *box;
          TypedData_Get_Struct(wrapper, struct box, &base, box);
          return rb_ary_new_from_args(2, box->held, box->self);
      }
      static VALUE misuse(VALUE self, VALUE box) { return !rb_check_typeddata(box, &other); }
      void Init_answer(void) {
          rb_define_global_function("make", make, 0);
          rb_define_global_function("empty", empty, 0);
          rb_define_global_function("inside", inside, 1);
          rb_define_global_function("misuse", misuse, 1);
      }
    C
  end

  def test_typed_data_is_checked_marked_and_survives_compaction
    write_box('rb_gc_mark_movable(box->held);',
              'all = Array.new(3000) { [make, [], []].first }; GC.compact; ' \
                "assert all.all? { |box| inside(box) == ['held', box] }",
              "assert_match(/type box .expected other/, (misuse(make) rescue $!.message))",
              "assert_match(/type Proc .expected base/, (inside(proc {}) rescue $!.message))",
              'kept = empty; GC.start; assert_kind_of Object, kept')
    finished = rbshim('test', 'gem', '--api', 'modern')
    assert_totals '4 tests, 4 assertions, 0 failures, 0 errors', finished
  end

  if CheckHelper::HAS_CHECKER
    def test_check_finds_what_a_typed_wrapper_does_not_mark
      use = "box = make; 3.times { GC.start }; assert_equal 'held', inside(box).first"
      write_box('(void)box;', use)
      assert_match(/error: .*held/, assert_exit(1, rbshim('check', 'gem', '--api', 'modern')).out)
      write_box('rb_gc_mark_movable(box->held);', use)
      assert_exit 0, rbshim('check', 'gem', '--api', 'modern')
    end
  end

  def test_nothing_modern_is_there_unless_asked_for
    write_box('')
    assert_match(/needs --api modern/, assert_exit(2, rbshim('build', 'gem')).err)
    assert_match(/takes 1\.8 or modern/, assert_exit(2, rbshim('build', 'gem', '--api', '3')).err)
  end
end
