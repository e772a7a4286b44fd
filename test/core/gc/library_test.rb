require File.expand_path('../../support/scratch', File.dirname(__FILE__))

# What the collector does for a loaded extension, however that was compiled.
class LibraryTest < Test::Unit::TestCase
  include Scratch

  GEM = "#{PROJECT}/test/gems/collector"

  STORE = <<-RUBY
    box = [nil]
    GC.start
    Careless.store(box, 'late')
    200_000.times { 'garbage'.dup }
    p box, GC.stat(:generational), GC.stat(:minor_gc_count) > 0
  RUBY

  def build_with_mkmf(flags = '')
    %w[extconf.rb careless.c].each { |name| write(name => File.read("#{GEM}/#{name}")) }
    assert_exit 0, execute(RUBY, 'extconf.rb')
    assert_exit 0, execute('make', 'RBSHIM_CFLAGS' => flags)
  end

  def build_by_hand(*flags)
    compiler = Config::CONFIG['CC'].split + %w[-std=gnu89 -w -O2 -shared -fPIC -o careless.so]
    assert_exit 0,
                execute(*compiler + flags + ['-I', Config::CONFIG['archdir'], "#{GEM}/careless.c"])
  end

  def output_of(script)
    environment = { 'RBSHIM_GC_VERIFY' => '1', 'RBSHIM_GC_STRESS' => nil }
    assert_exit(0, execute(RUBY, '-I.', '-rcareless', '-e', script, environment)).out.split("\n")
  end

  def test_static_data_is_a_root_until_it_is_unregistered
    build_by_hand
    before, after = output_of(<<-RUBY)
      Careless.fill_statics; GC.start; p Careless.freed
      Careless.unregister_statics; GC.start; p Careless.freed
    RUBY
    assert_equal '0', before
    assert_operator after.to_i, :>=, 190
  end

  def test_a_registered_address_on_a_finished_thread_is_not_read
    build_by_hand
    assert_equal ['"on the stack"'],
                 output_of('p Thread.new { Careless.register_local }.value; 2.times { GC.start }')
  end

  def test_plain_malloc_drives_collection
    build_by_hand('-Wl,-z,now,-z,relro')
    assert_operator output_of('p Careless.wrap_megabytes(500)').first.to_i, :>=, 450
  end

  def test_an_object_survives_the_int_of_an_undeclared_function
    build_by_hand
    assert_equal ['42'], output_of('p Careless.undeclared.call')
  end

  def test_generations_stay_on_for_a_library_that_uses_the_macros
    build_with_mkmf
    assert_equal ['["late"]', '1', 'true'], output_of(STORE)
  end

  def test_a_cast_turns_generations_off
    build_with_mkmf('-DCAST')
    assert_equal ['["late"]', '0', 'false'], output_of(STORE)
  end

  def test_a_library_that_was_never_audited_turns_generations_off
    build_by_hand('-DCAST')
    assert_equal ['["late"]', '0', 'false'], output_of(STORE)
  end
end
