# The three formats, and the exit status.

require File.expand_path('helper', File.dirname(__FILE__))

class ReportTest < Test::Unit::TestCase
  include CheckHelper

  MESSAGE = "the memory of `lost' is lost: 5 bytes in 1 block (in answer)"

  def test_text_has_the_compilers_form_then_the_test_and_the_fix
    write_leaking_gem
    lines = assert_exit(1, check('gem')).out.split("\n")
    assert_equal [ONE_PASS, '', "gem/ext/answer.c:3: error: #{MESSAGE} [leak]",
                  '    test: test_1(AnswerTest)',
                  '    fix: free it on every path; rb_ensure covers a raise, a break and a throw',
                  '', '1 finding'], lines.last(7)
  end

  def test_json_has_standard_output_to_itself
    write_leaking_gem
    finished = assert_exit(1, check('gem', '--format', 'json'))
    report = document(finished)
    assert_equal [1, 0, { 'passed' => true, 'summary' => ONE_PASS }],
                 report.values_at('version', 'suppressed', 'tests')
    assert_equal [['leak', 'error', 'gem/ext/answer.c', 3, 'answer', 'lost', MESSAGE]],
                 report['findings'].map { |finding|
                   finding.values_at(*%w[kind severity file line function name message])
                 }
    assert_match(/^#{ONE_PASS}$/, finished.err)
  end

  def test_sarif_gives_a_rule_and_a_location
    write_leaking_gem({}, 'my gem')
    report = document(assert_exit(1, check('my gem', '--format', 'sarif')))
    run = report['runs'].first
    result = run['results'].first
    assert_equal %w[2.1.0 leak error], [report['version'], result['ruleId'], result['level']]
    assert run['tool']['driver']['rules'].any? { |rule| rule['id'] == 'leak' }
    assert_equal({ 'artifactLocation' => { 'uri' => 'my%20gem/ext/answer.c' },
                   'region' => { 'startLine' => 3 } }, result['locations'][0]['physicalLocation'])
  end

  def test_odd_bytes_in_a_name_are_escaped
    write_leaking_gem('test/test_answer.rb' => <<-'RUBY')
      require 'answer'
      class AnswerTest < Test::Unit::TestCase
        define_method("test_\"\\\t%41\xFF\xC3\xA9") { assert_equal 42, answer }
      end
    RUBY
    escaped = %("test": "test_\\"\\\\\\u0009%41\\u00ff\xC3\xA9(AnswerTest)")
    %w[json sarif].each do |format|
      finished = check('gem', '--format', format)
      assert finished.out.include?(escaped), finished.out
      assert_kind_of Hash, document(finished)
    end
  end

  def test_findings_are_merged_by_site_and_the_same_on_every_run
    write_leaking_gem('test/test_answer.rb' => suite_of('3.times { answer }', 'answer'))
    reports = Array.new(3) { check('gem', '--format', 'json') }
    assert_equal 1, reports.map { |finished| finished.out }.uniq.size
    assert_equal ["the memory of `lost' is lost: 20 bytes in 4 blocks (in answer)"],
                 document(reports.first)['findings'].map { |finding| finding['message'] }
  end

  def test_a_failing_test_fails_the_run_without_a_finding
    write_gem('test/test_answer.rb' => suite_of('assert_equal 41, answer'))
    assert_equal '0 findings', last_line(assert_exit(1, check('gem')))
  end

  def test_a_finding_outlives_a_crash
    body = 'VALUE s = rb_str_new2("x"); rb_gc_force_recycle(s); rb_str_dup(s); abort();'
    write_gem('ext/answer.c' => source(body))
    finished = assert_exit(1, check('gem'))
    assert_match(/answer\.c:3: error: SIGABRT.*\[crash\]$/, finished.out)
    assert_match(/answer\.c:3: error: .*rb_gc_force_recycle.*\[use-after-free\]$/, finished.out)
  end

  def test_a_failed_build_and_wrong_usage_exit_with_two
    write_gem('ext/answer.c' => source('this is not C'))
    assert_match(/did not compile/, assert_exit(2, check('gem')).err)
    assert_match(/xml/, assert_exit(2, check('gem', '--format', 'xml')).err)
    assert_match(/thread/, assert_exit(2, check('gem', '--sanitize', 'thread')).err)
  end
end
