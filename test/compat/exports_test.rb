require File.expand_path('helper', File.dirname(__FILE__))

# Gems probe for functions with have_func, and define those that 1.8.7 lacks. So a name too many
# breaks a gem as surely as a name too few.
class ExportsTest < Test::Unit::TestCase
  include Compiling

  API = File.read("#{PROJECT}/test/compat/fixtures/api.txt").gsub(/^#.*/, '').split

  # Names of 1.8.7's interpreter that its macros, its own extensions or embedding programs use.
  INTERPRETER = %w[rb_load_file rb_trap_exec rb_trap_restore_mask ruby_set_current_source]

  def exported
    listing = assert_exit(0, execute('nm', '-D', '--defined-only', LIBRARY)).out
    listing.map { |line| line.split.last }.grep(/\A[^_]/) # The rest are the toolchain's.
  end

  def test_the_whole_api_is_exported
    assert_equal 696, API.size
    assert_equal [], API + INTERPRETER - exported
  end

  def test_every_other_name_is_marked_as_ours
    assert_equal [], (exported - API - INTERPRETER).reject { |name| name =~ /\Arbshim_/ }
  end
end
