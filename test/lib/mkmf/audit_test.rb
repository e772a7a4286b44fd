require File.expand_path('../../support/scratch', File.dirname(__FILE__))
require 'mkmf/audit'

class AuditTest < Test::Unit::TestCase
  include Scratch

  def clean?(code)
    write('probe.c' => %(#include "ruby.h"\n#include "re.h"\n#{code}\n))
    options = ['-E', '-P', '-DRBSHIM_AUDITING', '-I', Config::CONFIG['archdir'], 'probe.c']
    Mkmf::Audit.clean?(assert_exit(0, execute(*Config::CONFIG['CC'].split + options)).out)
  end

  def test_the_macros_are_clean
    assert clean?(<<-C)
      RARRAY(a)->ptr[0] = RHASH(h)->ifnone; RMATCH(m)->str = s; RBASIC(a)->klass = 0;
      RSTRING(s)->ptr[0] = 0; RSTRING(s)->len = 1; p = RSTRING_PTR(s); f(&RSTRING(s)->ptr[1], 2);
      if (RSTRING(s)->ptr == p) mine->ptr = RSTRING(s)->ptr;
      NEWOBJ(o, struct RObject); OBJSETUP(o, k, T_OBJECT); OBJ_FREEZE(o);
      struct RArray *inside = RARRAY(a);
    C
  end

  def test_a_layout_that_the_file_names_itself_is_not
    ['((struct RArray *)a)->ptr[0] = v;', 'f(a) struct RHash *a; {}', 'typedef struct RStruct row;',
     '#define INSIDE(x) (R_CAST(RClass)(x))' "\nINSIDE(k)->m_tbl = t;",
     'struct RString *inside = RSTRING(s);'].each { |code| assert !clean?(code), code }
  end

  def test_replacing_the_pointer_of_a_string_is_not
    ['RSTRING(s)->ptr = p;', 'RSTRING_PTR(f(s, 1)) = p;', 'REALLOC_N(RSTRING(s)->ptr, char, 9);',
     'RSTRING(s)->aux.shared = t;', 'grow(&RSTRING(s)->ptr, 9);', 'RBIGNUM(b)->digits = d;',
     'RBASIC(o)->flags = T_CLASS;'].each { |code| assert !clean?(code), code }
  end
end
