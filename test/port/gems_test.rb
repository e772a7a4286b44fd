require File.expand_path('helper', File.dirname(__FILE__))

class GemsTest < Test::Unit::TestCase
  include PortHelper

  TOTALS = { 'numlist' => '8 tests, 18 assertions, 0 failures, 0 errors',
             'rawio' => '8 tests, 17 assertions, 0 failures, 0 errors',
             'assorted' => '9 tests, 17 assertions, 0 failures, 0 errors' }

  def self.installed?(*command)
    Rbshim::Child.capture(command, '/').first
  end

  # script/test installs both.
  HAS_RUBY = installed?('ruby', '-rtest/unit/version', '-rmkmf', '-e', 'exit RUBY_VERSION >= "3"')
  HAS_CLANG = HAS_RUBY && installed?('clang-16', '--version')

  def copy_gem(name)
    assert system('cp', '-R', "#{PROJECT}/test/gems/port/#{name}", path('gem'))
    assert system('chmod', '-R', 'u+w', path('gem'))
  end

  def assert_clang_accepts(file)
    script = 'puts RbConfig::CONFIG.values_at("rubyhdrdir", "rubyarchhdrdir")'
    folders = execute('ruby', '-e', script)
    flags = folders.out.split("\n").map { |folder| "-I#{folder}" }
    assert_exit 0, execute('clang-16', '-fsyntax-only', '-DRAWIO_DLEXT="so"', file, *flags)
  end

  TOTALS.each do |name, totals|
    define_method("test_#{name}_passes_everywhere_once_ported") do
      copy_gem(name)
      ported = assert_exit(0, rbshim('port', 'gem', '--write', *(HAS_RUBY ? ['--verify'] : [])))
      assert_match(/^0 tests differ\n.*: #{totals}\n.*: #{totals}\n\z/, ported.out) if HAS_RUBY
      assert_clang_accepts("gem/ext/#{name}.c") if HAS_CLANG
      assert_totals totals, rbshim('test', 'gem', '--api', 'modern')
    end
  end

  if HAS_RUBY
    def test_verify_shows_the_tests_that_differ
      tests = suite_of('assert_equal 42, answer', "assert_equal 97, 'a'[0]")
      write_gem('test/test_answer.rb' => tests)
      report = assert_exit(1, rbshim('port', 'gem', '--verify', 'ruby')).err
      assert_match(/^test_2\(AnswerTest\): passed on rbshim, failed on Ruby 3/, report)
      assert_match(/^1 test differs$/, report)
      assert_no_match(/test_1/, report)
    end

    def test_a_test_that_is_defined_twice_does_not_differ
      tests = suite_of('assert_equal 42, answer')
      write_gem('test/test_answer.rb' => tests + tests)
      assert_match(/^0 tests differ$/, assert_exit(0, rbshim('port', 'gem', '--verify')).err)
    end

    def test_the_example_ports_as_the_manual_shows
      assert_match(/^0 tests differ$/,
                   assert_exit(0, rbshim('port', "#{PROJECT}/examples/soundex", '--verify')).err)
    end

    def test_what_no_rule_knows_is_found_by_compiling
      write_gem('ext/answer.c' => source('rb_secure(4); return RE_NREGS;'))
      assert_match(%r{^gem/ext/answer\.c:3: error: on Ruby 3.*RE_NREGS.* \[compile\]$},
                   assert_exit(1, rbshim('port', 'gem')).err)
    end
  end
end
