# Running `rbshim check` on small gems, and reading its reports.

require File.expand_path('../cli/helper', File.dirname(__FILE__))
require 'yaml'

module CheckHelper
  include CommandHelper

  GEMS = File.join(PROJECT, 'test/gems')
  HAS_CHECKER = File.directory?(File.expand_path('../check', File.dirname(RUBY)))

  # The body of an `answer` that loses memory on line 3 of ext/answer.c.
  LEAK = 'char *lost = ALLOC_N(char, 5); return INT2FIX(42);'

  # A sanitized build has no checker, so all that can be tested there is that it says so.
  module Absent
    def suite
      define_method(:test_the_checker_is_said_to_be_absent) do
        write_gem
        assert_match(/has no checker/, assert_exit(2, check('gem')).err)
      end
      Test::Unit::TestSuite.new(name) << new('test_the_checker_is_said_to_be_absent')
    end
  end

  def self.included(tests)
    tests.extend(Absent) unless HAS_CHECKER
  end

  def check(*arguments)
    rbshim('check', *arguments)
  end

  def write_leaking_gem(files = {}, folder = 'gem')
    write_gem({ 'ext/answer.c' => source(LEAK) }.merge(files), folder)
  end

  # JSON is YAML.
  def document(finished)
    YAML.load(finished.out) or flunk finished.err
  end

  def last_line(finished)
    finished.out.split("\n").last
  end
end
