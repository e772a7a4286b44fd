require File.expand_path('helper', File.dirname(__FILE__))

# C programs that link librbshim.
class EmbeddingTest < Test::Unit::TestCase
  include Compiling

  LIBDIR = File.dirname(LIBRARY)

  def run_main(body)
    write 'main.c' => %(#include "ruby.h"\nint main(void) {\n#{body}\nreturn 0;\n}\n)
    compile 'main.c', LIBRARY, "-Wl,-rpath,#{LIBDIR}", '-o', 'main', *SANITIZERS
    execute('./main')
  end

  # A build tree has no rbshim.pc of its own, and a moved installation has a stale one.
  def write_package
    values = { 'libdir' => LIBDIR, 'includedir' => path('include'), 'PACKAGE_VERSION' => '0' }
    write 'rbshim.pc' => File.read("#{PROJECT}/rbshim.pc.in").gsub(/@(\w+)@/) { values[$1] }
    Dir.mkdir(path('include'))
    File.symlink(HEADERS, path('include/rbshim'))
  end

  def test_the_example_tests_an_extension_from_criterion
    write_package
    assert_exit 0, execute('cp', '-R', "#{PROJECT}/examples", '.')
    packages = { 'PKG_CONFIG_PATH' => "#{@scratch}:#{ENV['PKG_CONFIG_PATH']}" }
    linking = "LDFLAGS=#{SANITIZERS.join(' ')}"
    finished = execute('make', '-C', 'examples/embedding', linking, packages)
    assert_match(/Tested: 4 \| Passing: 4 /, assert_exit(0, finished).err)
  end

  def test_a_script_is_loaded_and_then_run
    write 'start.rb' => "at_exit { puts :last }\np [$0, __FILE__, $given]\nexit 3\n"
    finished = run_main(<<-C)
      RUBY_INIT_STACK
      ruby_init();
      ruby_script("host");
      rb_load_file("start.rb");
      rb_gv_set("$given", INT2FIX(5));
      ruby_run();
    C
    assert_equal %(["host", "start.rb", 5]\nlast\n), assert_exit(3, finished).out
  end

  def test_an_exception_that_nothing_rescues_ends_the_program
    finished = run_main('ruby_init(); rb_raise(rb_eIOError, "no luck");')
    assert_match(/no luck \(IOError\)/, assert_exit(1, finished).err)
  end

  def test_the_programs_stack_and_static_data_are_roots
    finished = run_main(<<-C)
      static VALUE kept;
      VALUE local;
      ruby_init();
      kept = rb_str_new2("static");
      local = rb_str_new2("local");
      rb_eval_string("GC.start; 100_000.times { 'x' * 6 }");
      rb_p(rb_assoc_new(kept, local));
      ruby_cleanup(0);
    C
    assert_equal %(["static", "local"]\n), assert_exit(0, finished).out
  end

  def test_the_library_folders_have_their_macros
    finished = run_main(<<-C)
      ruby_init();
      ruby_incpush(RUBY_LIB);
      ruby_incpush(RUBY_ARCHLIB);
      rb_eval_string("require 'set'; require 'stringio'; p Set, StringIO");
      ruby_cleanup(0);
    C
    assert_equal "Set\nStringIO\n", assert_exit(0, finished).out
  end
end
