# Ways to try the rewriter: on a piece of source in this process, or on a gem with the command.

require File.expand_path('../cli/helper', File.dirname(__FILE__))
load "#{Config::TOPDIR}/cli/support/boot.rb"
require 'cli/port/port'

unless File.executable?(Rbshim::Port::Reader::PROGRAM)
  class WithoutLibclangTest < Test::Unit::TestCase
    include CommandHelper

    def test_port_says_what_is_missing
      write_gem
      assert_match(/libclang/, assert_exit(2, rbshim('port', 'gem')).err)
    end
  end
  exit Test::Unit::AutoRunner.run
end

module PortHelper
  include CommandHelper
  include Rbshim::Port

  PRELUDE = %(#include "ruby.h"\n)

  # Stands in for a run of extconf.rb and make.
  class DirectSurvey
    def initialize(source)
      @source = source
    end

    def facts(folder)
      flags = Survey::USUAL_FLAGS + Survey::OLD.first
      facts = @source.files_in(folder).grep(/\.c\z/).map do |file|
        Reader.c_facts(@source.root, @source.path(folder), @source.path(file), flags)
      end
      facts.flatten(1).map { |fact| fact.map { |field| field.sub("#{@source.root}/", '') } }
    end

    include Rbshim::Port
  end

  # Ports a gem that has +files+, and returns them as they then are. The findings are in @report.
  def port_files(files)
    @report = Report.new
    system('rm', '-rf', path('gem'))
    write('gem/ext/extconf.rb' => '')
    files.each { |name, text| write_exactly("gem/#{name}", text) }
    source = Rbshim::Source::Tree.new(path('gem'), '/')
    layout = Rbshim::Source::Layout.new(source, [])
    files.merge(Rewriter.new(source, layout, DirectSurvey.new(source), @report).run)
  end

  def write_exactly(name, text)
    write(name => '')
    File.open(path(name), 'wb') { |file| file.write(text) }
  end

  def port_text(name, text)
    prelude = name =~ /\.c\z/ ? PRELUDE : ''
    port_files(name => prelude + unindented(text))[name][prelude.size..-1]
  end

  def unindented(text)
    text.gsub(/^#{text[/\A */n]}/n, '')
  end

  # A second port must change nothing more.
  def assert_ports(before, after, name = 'ext/a.c')
    assert_equal unindented(after), port_text(name, before)
    assert_equal [], @report.errors.map { |finding| finding.reason }
    assert_equal unindented(after), port_text(name, after)
  end

  def assert_keeps(text, name = 'ext/a.c')
    assert_equal unindented(text), port_text(name, text)
    assert_equal [], @report.errors.map { |finding| finding.reason }
  end

  # Each key and value is the body of a function that has the VALUEs a and b, and the long n.
  def assert_statements(changes)
    sides = changes.to_a.transpose.map do |bodies|
      bodies.each_with_index.map { |body, index| function(body, "f#{index}") }.join
    end
    assert_ports(*sides)
  end

  # The same, where the port also adds functions of its own above them.
  def assert_statements_with_helpers(changes)
    source = changes.keys.each_with_index.map { |body, index| function(body, "f#{index}") }.join
    text = port_text('ext/a.c', source)
    assert_equal [], @report.errors.map { |finding| finding.reason }
    assert_equal changes.values, text.scan(/^void f\d+\(.*?\) \{ (.*) \}$/).flatten
    assert_keeps text
  end

  def assert_keeps_statements(*bodies)
    assert_keeps bodies.each_with_index.map { |body, index| function(body, "f#{index}") }.join
  end

  def function(body, name = 'f')
    "void #{name}(VALUE a, VALUE b, long n) { #{body} }\n"
  end

  # +expected+ maps line numbers, counting the #include as 0, to patterns for the reasons.
  def assert_reports(severity, expected, text, name = 'ext/a.c')
    port_text(name, text)
    found = @report.findings.select { |finding| finding.severity == severity }
    shift = name =~ /\.c\z/ ? 1 : 0
    assert_equal expected.keys.sort, found.map { |one| one.line - shift }.uniq, found.inspect
    expected.each do |line, pattern|
      reasons = found.select { |one| one.line - shift == line }.map { |one| one.reason }
      assert_match pattern, reasons.join
    end
  end

  def assert_refuses(body, pattern)
    assert_reports('error', { 1 => pattern }, function(body))
  end
end
