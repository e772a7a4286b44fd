require File.expand_path('helper', File.dirname(__FILE__))

# The public headers in every dialect and company. GCC and Clang are each tried if installed.
class HeadersTest < Test::Unit::TestCase
  include Compiling

  NAMES = %w[ruby config defines missing intern st rubyio rubysig re regex util version dln digest
             node env]
  C_LIBRARY = %w[assert ctype dirent dlfcn errno fcntl math netdb pthread setjmp signal stdarg
                 stdio stdlib string sys/socket sys/stat time unistd].map { |name| "<#{name}.h>" }
  STRICT = %w[-Wall -Wextra -pedantic -Werror]

  # A macro is only checked where it is used.
  EXTENSION = <<-C
    static void mark(void *data) { rb_gc_mark(*(VALUE *)data); }

    static VALUE sample(VALUE self, VALUE text) {
        VALUE *held, wrapper = Data_Make_Struct(rb_cObject, VALUE, mark, -1, held);
        OpenFile *file;
        char *copy = ALLOC_N(char, RSTRING_LEN(text));
        NEWOBJ(number, struct RFloat);
        OBJSETUP(number, rb_cFloat, T_FLOAT);
        Data_Get_Struct(wrapper, VALUE, held);
        SafeStringValue(text);
        REALLOC_N(copy, char, 8);
        GetOpenFile(self, file);
        MakeOpenFile(self, file);
        TRAP_BEG;
        copy[0] = NUM2CHR(text);
        TRAP_END;
        if RTEST(text) OBJ_INFECT(self, text);
        RARRAY(self)->ptr[0] = INT2NUM(NUM2INT(text) + RMATCH(self)->regs->beg[mbclen(*copy)]);
        unsetenv("ONE");
        unsetenv("TWO", 0);
        RB_GC_GUARD(text);
        return st_is_member(RHASH(self)->tbl, text) ? ID2SYM(rb_intern(RUBY_LIB)) : Qnil;
    }

    void Init_sample(void) { rb_define_method(rb_cObject, "sample", RUBY_METHOD_FUNC(sample), 1); }
  C

  def includes(names)
    names.map { |name| name =~ /\A</ ? "#include #{name}\n" : %(#include "#{name}.h"\n) }.join
  end

  def assert_compiles(sources, *flags)
    files = []
    sources.each { |source| write((files << "#{files.size}.c").last => "#{source}\n") }
    compilers = %w[gcc clang].select { |name| installed?(name) }
    assert_not_equal [], compilers
    compilers.each do |compiler|
      assert_exit 0, execute(compiler, "-I#{HEADERS}", '-fsyntax-only', *(flags + files))
    end
  end

  def test_as_c89_after_the_c_library
    assert_compiles [includes(C_LIBRARY + NAMES) + EXTENSION], '-std=c89', *STRICT
  end

  def test_as_c23_before_the_c_library
    assert_compiles [includes(NAMES + C_LIBRARY) + EXTENSION], '-std=c2x', *STRICT
  end

  def test_as_cxx98_before_its_library
    source = includes(NAMES + %w[<cstdlib> <cstring> <string> <vector>]) + EXTENSION
    assert_compiles [source], '-xc++', '-std=c++98', '-Wall', '-Werror'
  end

  def test_as_cxx20_inside_extern_c
    source = includes(%w[<cstdio>]) + %(extern "C" {\n#{includes(NAMES)}}\n) + EXTENSION
    assert_compiles [source], '-xc++', '-std=c++20', '-Wall', '-Werror'
  end

  def test_any_header_may_come_first
    assert_compiles NAMES.map { |name| includes([name] + NAMES.reverse) }, '-std=gnu89', *STRICT
  end

  def test_node_h_brings_tables_and_setjmp
    use = 'jmp_buf there; int size(st_table *table) { return table->num_bins; }'
    assert_compiles [includes(%w[ruby node]) + use], *STRICT
  end

  def test_a_gem_may_define_what_1_8_7_lacks
    assert_compiles [includes(NAMES) + <<-C], '-std=gnu89', *STRICT
      typedef enum { false, true } bool;
      static VALUE rb_cRational, rb_cEncoding;
      static VALUE rb_errinfo(void) { return ruby_errinfo; }
      const char ruby_digitmap[] = "0";
      char *rb_time_interval(int, int), *rb_proc_new(void);
      VALUE all(void) { return rb_cRational + rb_cEncoding + rb_errinfo(); }
      #if defined(DBL2NUM) || defined(RB_TYPE_P) || defined(RUBY_VM) || \
          defined(HAVE_RUBY_ENCODING_H)
      #error a newer Ruby
      #endif
    C
  end

  def test_a_gem_may_repeat_what_1_8_7_has
    prologue = "#define EXTERN extern const\n" + includes(NAMES)
    assert_compiles [prologue + <<-C], '-std=gnu89', *STRICT
      #define RSTRING_PTR(s) (RSTRING(s)->ptr)
      #define RSTRING_LEN(s) (RSTRING(s)->len)
      #define RARRAY_PTR(s) (RARRAY(s)->ptr)
      #ifndef RARRAY_LEN
      #error no RARRAY_LEN
      #endif
      EXTERN int limit;
      extern VALUE rb_cTime, rb_ary_new _((void)), rb_str_new2();
      extern VALUE rb_funcall __((VALUE, ID, int, ...));
      extern int rb_thread_critical, st_lookup();
    C
  end

  def test_redefining_an_accessor_is_only_a_warning
    source = "#define RARRAY_LEN(a) RARRAY(a)->len\n"
    use = 'long size(VALUE a) { return RARRAY_LEN(a); }'
    assert_compiles [source + includes(%w[ruby]) + use, includes(%w[ruby]) + source + use]
  end
end
