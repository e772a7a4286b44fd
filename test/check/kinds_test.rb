# Each gem of test/gems/check gives the one finding in EXPECTED.tsv, and its fixed twin gives none.

require File.expand_path('helper', File.dirname(__FILE__))

class KindsTest < Test::Unit::TestCase
  include CheckHelper

  CASES = File.join(GEMS, 'check')
  HEADLINE = /^.+:\d+: (?:error|warning): (.*) \[([a-z-]+)\]$/

  File.readlines(File.join(CASES, 'EXPECTED.tsv')).drop(1).each do |row|
    name, kind, identifier = row.split("\t")
    if kind == 'none'
      define_method("test_#{name}_is_clean") { assert_clean name }
    else
      define_method("test_#{name}_is_reported") { assert_reported name, kind, identifier }
      define_method("test_#{name}_is_clean_once_fixed") { assert_clean "#{name}-fixed" }
    end
  end

  private

  def assert_reported(name, kind, identifier)
    finished = assert_exit(kind == 'null-data-mark' ? 0 : 1, check(File.join(CASES, name)))
    headlines = finished.out.scan(HEADLINE)
    assert_equal [kind], headlines.map { |_, found| found }, finished.out
    assert_match(/\b(?:#{identifier})\b/, headlines.first.first)
    assert_match(/ 0 failures, 0 errors$/, finished.out)
  end

  def assert_clean(name)
    assert_equal '0 findings', last_line(assert_exit(0, check(File.join(CASES, name))))
  end
end
