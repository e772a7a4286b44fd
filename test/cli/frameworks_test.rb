require File.expand_path('helper', File.dirname(__FILE__))

# Suites that are not Test::Unit's. The frameworks here are miniatures with the real interfaces.
class FrameworksTest < Test::Unit::TestCase
  include CommandHelper

  BACON = <<-'RUBY'
    module Bacon
      Counter, ErrorLog = Hash.new(0), ''
    end
    def describe(name, &body); Bacon.handle_specification(name, &body); end
    def it(name)
      Bacon.handle_requirement(name) do
        Bacon::Counter[:requirements] += 1
        yield ? '' : (Bacon::ErrorLog << "Bacon::Error: not so\n\tthere.rb:1\n"; 'FAILED')
      end
    end
  RUBY

  MINITEST = <<-'RUBY'
    module MiniTest
      class Assertion < Exception; end
      class Skip < Assertion; end
      class Unit
        def run; abort 'the tests ran twice'; end
        class TestCase < Struct.new(:name, :_assertions)
          def self.test_suites; [AnswerTest]; end
          def self.test_methods; instance_methods.grep(/^test/).sort.reverse; end
          def assert(truth); self._assertions += 1; truth or raise Assertion, 'not so'; end
          def run(runner); send(name); rescue Exception; runner.puke(self.class, name, $!); end
        end
      end
    end
    at_exit { MiniTest::Unit.new.run }
  RUBY

  CRASH = "Process.kill('KILL', $$)"

  def write_suite(files)
    write_gem(files.merge('test/test_answer.rb' => files['test/test_answer.rb']))
  end

  def test_bacon_resumes_after_a_crash
    write('bacon/bacon.rb' => BACON)
    write('gem/spec/helper.rb' => "require 'bacon'; require 'answer'")
    write_suite('spec/spec_it.rb' => <<-RUBY)
      require 'helper'
      describe 'The answer' do
        it('is even') { answer.even? }
        it('ends it all') { #{CRASH} }
        it('is small') { answer < 10 }
      end
      raise 'afterwards'
    RUBY
    assert_match 'the specs need Bacon', assert_exit(2, rbshim('test', 'gem')).err
    finished = rbshim('test', 'gem', '-I', 'bacon')
    assert_totals '3 tests, 2 assertions, 1 failures, 2 errors', finished
    assert_match "The answer is small:\nnot so\n    there.rb:1", finished.out
    assert_match "loading gem/spec/spec_it.rb:\nRuntimeError: afterwards", finished.out
  end

  def test_minitest_runs_once_and_in_order
    write('mini/minitest/autorun.rb' => MINITEST)
    suite = suite_of('assert answer == 42', CRASH, 'assert false', 'raise MiniTest::Skip', 'oops')
    write_suite('test/test_answer.rb' => "require 'minitest/autorun'\n" +
                                         suite.sub('Test::Unit', 'MiniTest::Unit'))
    finished = rbshim('test', 'gem', '-I', 'mini')
    assert_totals '5 tests, 2 assertions, 1 failures, 2 errors', finished
    assert_match(/^\.EF\*E$/, finished.out)
    assert_totals ONE_PASS, rbshim('test', 'gem', '-I', 'mini', '-n', 'test_1')
  end

  def test_specs_for_a_library_on_top_of_test_unit_need_no_rspec
    write('other/test/spec.rb' => "Test::Unit::AutoRunner::RUNNERS[:dox] = proc {}\n" \
                                  'def context(_, &b) Class.new(Test::Unit::TestCase, &b) end')
    write_suite('test/answer_spec.rb' => "require 'test/spec'; require 'answer'\n" \
                                         "context 'it' do def test_it; assert answer; end end")
    assert_totals ONE_PASS, rbshim('test', 'gem', '-I', 'other')
  end

  def test_each_plain_script_is_a_test
    scripts = { 'test.rb' => 'print "<#{answer}>" if $0 == __FILE__',
                'test/testcrash.rb' => "p 1; #{CRASH}",
                'test/testexit.rb' => 'p 2; exit 3', 'test/testraise.rb' => 'raise "wrong"',
                'test/bench.rb' => 'abort' }
    write_suite(scripts.merge(scripts) { |_, text, _| "require 'answer'; #{text}" })
    finished = rbshim('test', 'gem')
    assert_totals '4 tests, 0 assertions, 0 failures, 3 errors', finished
    assert_match '<42>', finished.out
    assert_match "testraise.rb(script):\nRuntimeError: wrong", finished.out
    assert_match 'no test framework', finished.err
    assert_totals '1 tests, 0 assertions, 0 failures, 0 errors', rbshim('test', 'gem', '-ntest')
  end

  def test_file_that_checks_nothing_is_not_a_script
    ["require 'answer'", "require 'test/unit'; require 'answer'; puts 1"].each do |text|
      write_suite('test/test_answer.rb' => text)
      assert_match 'no tests were run', assert_exit(1, rbshim('test', 'gem')).err
    end
  end
end
