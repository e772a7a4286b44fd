require File.expand_path('helper', File.dirname(__FILE__))

class DefinitionsTest < Test::Unit::TestCase
  include PortHelper

  def test_headers_move
    assert_ports %(#include "st.h"\n# include <rubyio.h> /* io */\n#include "node.h"\nint x;\n),
                 %(#include "ruby/st.h"\n# include <ruby/io.h> /* io */\nint x;\n)
  end

  def test_a_moved_header_follows_ruby_h
    assert_equal %(#include "ruby.h"\n#include "ruby/st.h"\n#{PRELUDE}),
                 port_files('ext/a.c' => %(#include "st.h"\n#{PRELUDE}))['ext/a.c']
    files = port_files('ext/own.h' => PRELUDE, 'ext/a.c' => %(#include "own.h"\n#include "st.h"\n))
    assert_equal %(#include "own.h"\n#include "ruby/st.h"\n), files['ext/a.c']
  end

  def test_the_gems_and_the_systems_headers_stay
    files = { 'ext/util.h' => "int f(void);\n",
              'ext/a.c' => %(#{PRELUDE}#include "util.h"\n#include <regex.h>\nregex_t r;\n) }
    assert_equal files, port_files(files)
  end

  def test_a_header_of_the_interpreter_that_is_needed_is_reported
    assert_reports 'error', { 1 => /node\.h went away/ }, %(#include "node.h"\nNODE *tree;\n)
  end

  def test_fallbacks_for_old_rubies_are_noted_and_kept
    source = "#ifndef RSTRING_LEN\n#define RSTRING_LEN(s) (RSTRING(s)->len)\n#endif\n"
    assert_keeps source
    assert_reports 'note', { 1 => /current Ruby does not compile/ }, source
  end

  def test_an_unguarded_accessor_is_removed
    assert_ports "#define RSTRING_LEN(s) (RSTRING(s)->len)\nint x;\n", "int x;\n"
  end

  def test_version_numbers_are_compared_in_their_new_form
    assert_ports %(#include "version.h"\n#if RUBY_VERSION_CODE < 180\n#endif\n),
                 %(#include "ruby/version.h"\n#if RUBY_API_VERSION_CODE < 10800\n#endif\n)
    assert_keeps "#if defined(RUBY_VERSION_CODE) && RUBY_VERSION_CODE < 180\n#endif\n"
  end

  def test_names_that_ruby_now_has_are_renamed
    assert_ports "static VALUE rb_cRational;\nvoid Init_a(void) { rb_cRational = Qnil; }\n",
                 "static VALUE a_cRational;\nvoid Init_a(void) { a_cRational = Qnil; }\n"
    assert_keeps "extern VALUE rb_cRational;\nstatic VALUE rb_cMine;\n"
  end

  def test_a_bool_of_the_gems_own_gives_way
    assert_ports "typedef enum { false, true } bool;\nbool x;\n", "#include <stdbool.h>\nbool x;\n"
  end

  def test_old_style_definitions_get_prototypes
    assert_ports <<-OLD, <<-NEW
      static int f();
      static int
      f(n, text, rest, call)
          char *text, **rest;
          void (*call)(int, int);
      {
          return n;
      }
      Init_a() { }
    OLD
      static int f();
      static int
      f(int n, char *text, char **rest, void (*call)(int, int))
      {
          return n;
      }
      void Init_a(void) { }
    NEW
  end

  def test_comments_stay_beside_their_parameters
    assert_ports "int f(a, b)\n    int a; /* one */\n    int b; /* two */\n{ return a; }\n",
                 "int f(\n    int a, /* one */\n    int b) /* two */\n{ return a; }\n"
  end

  def test_prototypes_and_macros_that_define_functions_stay
    assert_keeps "#define TEST(name) void name(void)\nTEST(one) { }\nint f(void) { return 1; }\n"
  end

  def test_a_definition_that_is_called_wrongly_keeps_its_style
    assert_reports 'error', { 2 => /takes 2 arguments and gets 1/ },
                   "int f(a, b) int a, b; { return a; }\nint g(void) { return f(1); }\n"
  end

  def test_inline_no_longer_makes_an_external_function
    assert_ports "inline int f(void) { return 1; }\n", "int f(void) { return 1; }\n"
    assert_keeps "static inline int f(void) { return 1; }\n"
  end

  def test_what_compilers_now_refuse
    assert_ports <<-OLD, <<-NEW
      VALUE f(VALUE a) { char c; if (!a) return; return rb_inspect(&c); }
      int g(int fd) { return fcntl(fd, 0); }
    OLD
      #include <fcntl.h>
      VALUE f(VALUE a) { char c; if (!a) return Qnil; return rb_inspect((VALUE)&c); }
      int g(int fd) { return fcntl(fd, 0); }
    NEW
    assert_keeps "void f(VALUE a) { if (!a) return; rb_p((VALUE)&a); }\n"
  end

  def test_methods_get_the_parameters_of_their_arity
    assert_ports <<-OLD, <<-NEW
      #define DEFINE(name, function, arity) rb_define_method(c, name, function, arity)
      static VALUE none() { return Qnil; }
      static VALUE some(int argc, VALUE *argv) { return argv[argc - 1]; }
      static VALUE spare(VALUE self, VALUE unused) { return self; }
      void f(VALUE c) { DEFINE("a", none, 1); DEFINE("b", some, -1); DEFINE("c", spare, 0); }
    OLD
      #define DEFINE(name, function, arity) rb_define_method(c, name, function, arity)
      static VALUE none(VALUE self, VALUE arg1) { return Qnil; }
      static VALUE some(int argc, VALUE *argv, VALUE self) { return argv[argc - 1]; }
      static VALUE spare(VALUE self) { return self; }
      void f(VALUE c) { DEFINE("a", none, 1); DEFINE("b", some, -1); DEFINE("c", spare, 0); }
    NEW
  end

  def test_a_callback_casts_its_data
    assert_ports <<-OLD, <<-NEW
      static VALUE body(long *n) { return *n; }
      void f(long n) { rb_ensure((VALUE (*)())body, (VALUE)&n, rb_inspect, 0); }
    OLD
      static VALUE body(VALUE n_value) { long *n = (long *)n_value; return *n; }
      void f(long n) { rb_ensure(body, (VALUE)&n, rb_inspect, 0); }
    NEW
  end

  def test_a_function_with_other_callers_gets_an_adapter
    text = port_text('ext/a.c', <<-C)
      static void clear(VALUE self) { }
      void f(VALUE c) { clear(c); rb_define_method(c, "clear", clear, 0); }
    C
    assert_match(/VALUE clear_method1\(VALUE self\)\n\{\n +clear\(self\);\n +return Qnil;/, text)
    assert_match(/clear\(c\); rb_define_method\(c, "clear", clear_method1, 0\);/, text)
  end

  def test_methods_that_fit_stay
    assert_keeps <<-C
      typedef VALUE object;
      static object one(object self, const VALUE other) { return other; }
      static VALUE many(int argc, VALUE argv[], VALUE self) { return self; }
      void f(VALUE c) { rb_define_method(c, "a", one, 1); rb_define_method(c, "b", many, -1); }
    C
  end

  def test_a_method_that_uses_an_argument_it_never_gets_is_reported
    assert_reports 'error', { 2 => /uses other, which Ruby does not pass/ }, <<-C
      static VALUE two(VALUE self, VALUE other) { return other; }
      void f(VALUE c) { rb_define_method(c, "a", two, 0); }
    C
  end

  def test_a_variable_that_two_files_define_needs_a_flag
    files = { 'ext/extconf.rb' => "create_makefile('a')\n",
              'ext/a.c' => "int n;\n", 'ext/b.c' => "int n;\n" }
    extconf = port_files(files)['ext/extconf.rb']
    assert_match(/\A\$CFLAGS << ' -fcommon'.*\ncreate_makefile/, extconf)
    files['ext/b.c'] = "extern int n;\n"
    assert_equal files, port_files(files)
  end

  def test_a_cplusplus_extension_checks_as_cplusplus_for_a_header_that_defines_bool
    write_gem('ext/answer.c' => nil, 'ext/answer.cpp' => %(#include "ruby.h"\n),
              'ext/old.h' => "#ifndef __cplusplus\ntypedef int bool;\n#endif\n",
              'ext/extconf.rb' => extconf('answer', "have_header('old.h')\nhave_header('stdio.h')"))
    added = rbshim('port', 'gem').out.scan(/^\+have.*/)
    assert_equal ["+have_header('old.h', nil, '-x c++')"], added
  end

  def test_generated_c_names_its_source
    port_files('ext/scan.rl' => '',
               'ext/scan.c' => %(#line 1 "scan.rl"\n#{PRELUDE}#{function('rb_secure(1);')}))
    assert_match(%r{same change in .*ext/scan\.rl}, @report.findings.first.advice)
    port_files('ext/scan.rl' => '', 'ext/scan.c' => PRELUDE + function('rb_secure(1);'))
    assert_equal [], @report.findings
  end

  def test_a_grammar_without_its_c_is_ported_itself
    machine = "%%{\n  main := [^(']* @{ n = %s; };\n}%%\n"
    assert_ports machine.sub('%s', 'RSTRING(s)->len'), machine.sub('%s', 'RSTRING_LEN(s)'),
                 'ext/scan.rl'
  end
end
