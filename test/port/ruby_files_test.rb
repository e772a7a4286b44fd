require File.expand_path('helper', File.dirname(__FILE__))

class RubyFilesTest < Test::Unit::TestCase
  include PortHelper

  def assert_ruby(before, after)
    assert_ports before, after, 'lib/a.rb'
  end

  def assert_keeps_ruby(text)
    assert_keeps text, 'lib/a.rb'
  end

  def test_syntax_that_ruby_3_rejects
    assert_ruby <<-'OLD', <<-'NEW'
      case x
      when 1: y
      when :a :   # note
        z
      end
      while x: y end
      h = {1, 2, "a",3}
      f (1, 2)
      x.each { |@a| p @a }
      begin
        x
      else
        y
      end
    OLD
      case x
      when 1 then y
      when :a   # note
        z
      end
      while x do y end
      h = {1 => 2, "a" => 3}
      f(1, 2)
      x.each { |a| @a = a; p @a }
      begin
        x
        y
      end
    NEW
  end

  def test_colons_and_commas_elsewhere_stay
    assert_keeps_ruby %(x = y ? 1 : 2 # when 1: Config::CONFIG\np "when 1: {1, 2}", [1, 2]\n)
  end

  def test_syntax_with_no_replacement_is_reported
    assert_reports 'error', { 1 => /retry/, 2 => /local variable/ },
                   "x.each { retry }\nx.each { |y.z| }\n", 'lib/a.rb'
  end

  def test_changes_of_meaning_are_warned_of
    assert_reports 'warning', { 1 => /now Strings/, 2 => /no longer assigns/, 3 => /KCODE no/ },
                   "n = ?a + 1\nx.each { |n| }\n$KCODE = 'u'\n", 'lib/a.rb'
  end

  def test_names_that_are_gone
    assert_ruby %(p "\#{Config::CONFIG['a']}", PLATFORM, File.exists?(x), x.is_a?(Fixnum)\n),
                %(p "\#{RbConfig::CONFIG['a']}", RUBY_PLATFORM, File.exist?(x), x.is_a?(Integer)\n)
  end

  def test_the_gems_own_names_stay
    assert_keeps_ruby "class Config; end\np Config.new, App::Config::CONFIG, db.exists?\n"
    assert_keeps_ruby "PLATFORM = 1\np PLATFORM\n"
  end

  def test_a_library_that_is_gone_is_reported
    assert_reports 'error', { 1 => /ftools no longer comes/ }, "require 'ftools'\n", 'lib/a.rb'
    assert_keeps_ruby "require 'fileutils'\n"
  end

  def test_idioms_whose_answer_changed
    assert_ruby "A.instance_methods.include?('x')\n", "A.method_defined?('x')\n"
    assert_ruby "YAML.load_documents(x) {}\n", "YAML.load_stream(x) {}\n"
    assert_ruby "def f(*a)\n  b = *a\nend\n", "def f(*a)\n  b = a.size > 1 ? a : a.first\nend\n"
    assert_keeps_ruby "names.include?('x')\na, b = *c\nx.load_documents\n"
  end

  def test_bytes_that_are_not_utf8_get_an_encoding_comment
    assert_ruby "#!/bin/ruby\r\nx = 'caf\xE9'\r\n",
                "#!/bin/ruby\r\n# encoding: ascii-8bit\r\nx = 'caf\xE9'\r\n"
    assert_ruby "x = /[\\x80-\\xff]/\n", "# encoding: ascii-8bit\nx = /[\\x80-\\xff]/\n"
    assert_ruby %(x = "\x95\x5C"\n), %(# encoding: Windows-31J\nx = "\x95\x5C"\n)
  end

  def test_comments_and_utf8_need_none
    assert_keeps_ruby "# caf\xE9\nx = 'caf\xC3\xA9' # \xA4\xA2\ny = /\\xff/n\n"
  end

  def test_a_file_that_does_not_parse_is_warned_of_and_kept
    assert_reports 'warning', { 1 => /not Ruby 1\.8/ }, "f(a: 1, Config::CONFIG\n", 'lib/a.rb'
  end

  def test_extconf_checks_for_the_moved_header
    assert_ports "have_header('rubyio.h')\n", "have_header('ruby/io.h')\n", 'ext/extconf.rb'
    assert_keeps "have_header('ruby/st.h') or have_header('st.h')\n", 'ext/extconf.rb'
    assert_keeps "have_header('util.h')\n", 'ext/extconf.rb'
  end

  def test_depend_loses_the_headers_that_moved
    assert_ports "a.o: a.c $(hdrdir)/ruby.h $(topdir)/config.h \\\n  $(hdrdir)/defines.h own.h\n",
                 "a.o: a.c $(hdrdir)/ruby.h own.h\n", 'ext/depend'
    assert_keeps "# $(hdrdir)/st.h\na.o: $(srcdir)/defines.h\n", 'ext/depend'
  end

  def test_yaml_values_that_begin_with_a_reserved_character_are_quoted
    assert_ports "a: ,,\nb:\n  - %x # c\n", "a: ',,'\nb:\n  - '%x' # c\n", 'lib/a.yml'
    assert_ports %(a: "\\s\\n"\nb: |c|\n), %(a: "\\\\s\\n"\nb: '|c|'\n), 'lib/a.yml'
    assert_keeps "a: |\n  b: ,,\nc: d,\n", 'lib/a.yml'
  end

  def test_a_clause_for_both_integer_classes_names_integer
    assert_ports "case 1\nwhen Fixnum, Bignum then 2\nend\n", "case 1\nwhen Integer then 2\nend\n",
                 'lib/a.rb'
    assert_keeps "case 1\nwhen Fixnum then 2\nwhen Bignum then 3\nend\n", 'lib/a.rb'
  end
end
