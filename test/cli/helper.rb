# Small gems for the command's tests, and a way to run it on them with a cache of their own.

require File.expand_path('../support/scratch', File.dirname(__FILE__))

module CommandHelper
  include Scratch

  # The command is beside the interpreter that the runtime's bin/ruby leads to.
  RBSHIM = ENV['RBSHIM'] ||
           File.expand_path('../rbshim', File.expand_path(File.readlink(RUBY), File.dirname(RUBY)))

  ONE_PASS = '1 tests, 1 assertions, 0 failures, 0 errors'

  def start_rbshim(*arguments)
    environment = Hash === arguments.last ? arguments.pop : {}
    start(RBSHIM, *(arguments << { 'XDG_CACHE_HOME' => path('cache') }.merge(environment)))
  end

  def rbshim(*arguments)
    finish(start_rbshim(*arguments))
  end

  def extconf(target = 'answer', checks = '')
    "require 'mkmf'\n#{checks}\ncreate_makefile('#{target}')\n"
  end

  # An extension whose global function `answer` runs +body+, on line 3.
  def source(body = 'return INT2FIX(42);', name = 'answer')
    <<-C
      #include "ruby.h"
      static VALUE answer(self) VALUE self; {
          #{body}
      }
      void Init_#{name}() { rb_define_global_function("answer", answer, 0); }
    C
  end

  # Each body is a test, named test_1, test_2 and so on. The first is on line 3.
  def suite_of(*bodies)
    bodies = ['assert_equal 42, answer'] if bodies.empty?
    methods = bodies.each_with_index.map { |body, index| "  def test_#{index + 1}; #{body}; end\n" }
    "require 'answer'\nclass AnswerTest < Test::Unit::TestCase\n#{methods.join}end\n"
  end

  # The usual layout, with +files+ added or put in place of its own. A nil removes one.
  def write_gem(files = {}, folder = 'gem')
    usual = { 'ext/extconf.rb' => extconf, 'ext/answer.c' => source,
              'test/test_answer.rb' => suite_of }
    usual.merge(files).each { |name, text| write("#{folder}/#{name}" => text) if text }
  end

  def assert_totals(totals, finished, status = totals =~ /0 failures, 0 errors/ ? 0 : 1)
    assert_equal totals, finished.out.split("\n").last, finished.out + finished.err
    assert_exit status, finished
  end

  def wait_for_file(name)
    6000.times { File.size?(path(name)) ? (return read(name)) : sleep(0.02) }
    flunk "#{name} was never written"
  end

  # A process that has died may stay in the table until its new parent collects it.
  def assert_gone(pid)
    1000.times do
      state = (File.read("/proc/#{pid}/stat")[/\) (\w)/, 1] rescue nil)
      return assert(true) if state.nil? || state == 'Z'
      sleep 0.02
    end
    flunk "process #{pid} is still running"
  end
end
