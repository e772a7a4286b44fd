require File.expand_path('helper', File.dirname(__FILE__))

# Libraries that were compiled for Ruby 1.8.7 itself, and so have never seen our headers.
class PrebuiltTest < Test::Unit::TestCase
  include Compiling

  # Stores into an Array as 1.8.7's RARRAY(list)->ptr[0] = ... compiles.
  SOURCE = <<-C
    typedef unsigned long VALUE;
    VALUE rb_str_new2(const char *);
    void rb_define_global_function(const char *, VALUE (*)(VALUE, VALUE), int);

    static VALUE fill(VALUE self, VALUE list) {
        ((VALUE **)list)[4][0] = rb_str_new2("filled");
        return ((VALUE *)list)[2] << 1 | 1;
    }

    void INIT(void) { rb_define_global_function("fill", fill, 1); }
  C

  # The library that it is linked against is gone afterwards.
  def build(name, *needed)
    write 'old.c' => SOURCE, 'empty.c' => ''
    needed.each { |soname| compile '-shared', "-Wl,-soname,#{soname}", 'empty.c', '-o', soname }
    compile '-shared', '-fPIC', "-DINIT=Init_#{name}", 'old.c', '-Wl,--no-as-needed',
            '-o', "#{name}.so", *needed
    needed.each { |soname| File.delete(path(soname)) }
  end

  def test_its_stores_survive_collections
    build 'old'
    script = 'list = [1, 2]; 3.times { GC.start }; p fill(list); 300_000.times { "x" * 6 }; p list'
    assert_equal %(2\n["filled", 2]\n), assert_exit(0, execute(RUBY, '-rold', '-e', script)).out
  end

  def test_it_may_be_linked_against_any_libruby_of_1_8
    build 'plain', 'libruby.so.1.8'
    build 'debian', 'libruby1.8.so.1.8'
    finished = execute(RUBY, '-rplain', '-rdebian', '-e', 'p fill([0]); GC.start')
    assert_equal ["1\n", ''], [finished.out, finished.err]
  end

  def test_any_other_missing_library_is_named
    %w[libruby.so.1.9 libabsent.so.1].each do |soname|
      build 'old', 'libruby.so.1.8', soname
      error = assert_exit(1, execute(RUBY, '-rold', '-e', '')).err
      assert_match(/#{Regexp.escape(soname)}: .*LoadError/, error)
    end
  end
end
