require File.expand_path('../../support/scratch', File.dirname(__FILE__))

class MkmfMakefileTest < Test::Unit::TestCase
  include Scratch

  def module_with(value)
    %(#include "ruby.h"\nvoid Init_it() { rb_define_global_const("IT", INT2FIX(#{value})); }\n)
  end

  def build(script, folder = '.')
    write("#{folder}/extconf.rb" => "require 'mkmf'\n#{script}\n")
    assert_exit 0, execute(RUBY, "#{folder}/extconf.rb")
    make
  end

  def make(*arguments)
    assert_exit 0, execute('make', *(arguments << { 'MAKEFLAGS' => nil }))
  end

  def built_value
    assert_exit(0, execute(RUBY, '-r./it', '-e', 'print IT')).out
  end

  def test_old_c_compiles_even_when_the_script_replaces_the_flags
    write('it.c' => "int shared;\n" + module_with('twice(21) + shared'),
          'old.c' => "int shared;\ninline twice(n) {\n" \
                     "char *p = n; int restrict = p; return 2 * restrict; }\n")
    build("$CFLAGS = '-O0'; create_makefile('it')")
    assert_equal '42', built_value
  end

  def test_script_may_choose_a_standard_and_mix_in_cxx
    write('it.c' => "int length(void);\nstatic int f(void) { for (int i = 1;;) return i; }\n" +
                    module_with('length() + f()'),
          'more.cpp' => %(extern "C" int length() throw(int) { int *n = new int(4); return *n; }\n))
    build("$CFLAGS << ' -std=c99'; create_makefile('it')")
    assert_equal '5', built_value
  end

  def test_header_holds_the_definitions
    write('it.c' => module_with('HAVE_STDIO_H + sizeof WORD'))
    build(%q(have_header('stdio.h'); $defs << %(-DWORD='"a b"')
             create_header; create_makefile('it')))
    assert_match %(#define HAVE_STDIO_H 1\n#define WORD "a b"\n), read('extconf.h')
    assert_equal '5', built_value
  end

  def test_builds_away_from_the_sources_with_depend_rules_and_chosen_objects
    write('the source/it.c' => %(#include "made.h"\n) + module_with('MADE'),
          'the source/win32.c' => 'no!',
          'the source/depend' => "it.o: {$(VPATH)}it.c made.h $(hdrdir)/defines.h " \
                                 "$(topdir)/config.h\n" \
                                 "made.h:\n\t$(RUBY) -e 'puts \"\\043define MADE 9\"' > $@\n")
    build("$objs = ['it.o']; $cleanfiles << 'made.h'; create_makefile('it')", 'the source')
    assert_equal '9', built_value
    make 'distclean'
    assert_equal ['the source'], Dir.entries(@scratch).grep(/\A(?!\.(out|err|\.?\z))/)
  end

  def test_install_puts_both_halves_under_the_targets_folder
    write('it.c' => module_with(1), 'it.h' => '', 'lib/it/more.rb' => '')
    build("$INSTALLFILES = { 'it.h' => '$(RUBYARCHDIR)' }; create_makefile('deep/it')")
    make 'install', 'sitedir=site'
    assert_equal %w[site/deep/it.h site/deep/it.so site/deep/it/more.rb],
                 execute('find', 'site', '-type', 'f').out.split.sort
  end
end
