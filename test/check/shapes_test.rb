# test/gems/shapes has over a hundred faults. One run must report each once, and nothing else.

require File.expand_path('helper', File.dirname(__FILE__))

class ShapesTest < Test::Unit::TestCase
  include CheckHelper

  TEMPLATE = File.join(GEMS, 'shapes')
  EXPECTATION = /# ([a-z-]+): (\w+)( \(GCC only\))?\n  def (\w+)/

  Expectation = Struct.new(:kind, :name, :gcc_only, :test) do
    def met_by?(finding)
      words = [finding['message'], finding['fix'], *finding['notes'].map { |it| it['message'] }]
      finding['kind'] == kind && words.join(' ').include?(name) &&
        [nil, "#{test}(ShapesTest)"].include?(finding['test'])
    end
  end

  def test_each_fault_is_reported_once
    report = document(assert_exit(1, check(instantiate('FIX'), '--format', 'json')))
    assert report['tests']['passed'], report['tests']['summary']

    findings = report['findings']
    missed = expectations.reject do |expectation|
      index = findings.index { |finding| expectation.met_by?(finding) }
      index ? findings.delete_at(index) : expectation.gcc_only && clang?
    end
    assert_equal [], missed.map { |expectation| expectation.test }
    assert_equal [], findings.map { |finding| finding['message'] }
  end

  def test_the_fixes_and_the_lookalikes_are_clean
    assert_equal '0 findings', last_line(assert_exit(0, check(instantiate('BUG'))))
  end

  private

  def expectations
    rows = File.read("#{TEMPLATE}/test/test_shapes.rb").scan(EXPECTATION)
    assert_operator rows.size, :>, 100
    rows.map { |row| Expectation.new(*row) }
  end

  # Writes the gem without the lines that have this mark.
  def instantiate(mark)
    Dir.chdir(TEMPLATE) do
      Dir['*/*'].each do |name|
        write("gem/#{name}" => File.read(name).gsub(%r{.*/\* #{mark} \*/}, ''))
      end
    end
    'gem'
  end

  # Clang leaves a copy of each stored object in the frame, which hides the briefest dangers.
  def clang?
    `#{ENV['CC'] || Config::CONFIG['CC']} --version`.include?('clang')
  end
end
