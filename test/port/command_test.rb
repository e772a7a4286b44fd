require File.expand_path('helper', File.dirname(__FILE__))

class CommandTest < Test::Unit::TestCase
  include PortHelper

  OLD = 'return INT2FIX(RSTRING(self)->len);'
  NEW = 'return INT2FIX(RSTRING_LEN(self));'

  # With no other Ruby to be found, the result is the same on every machine.
  def port(*arguments)
    rbshim('port', *arguments + [{ 'PATH' => "#{path('tools')}:#{ENV['PATH']}" }])
  end

  def setup
    super
    write('tools/ruby' => "#!/bin/sh\necho 1.8.7\n")
    File.chmod(0755, path('tools/ruby'))
  end

  def old_source(body = OLD)
    %(#include "ruby.h"\nVALUE answer(VALUE self) {\n#{body}\n}\n)
  end

  def test_the_diff_applies_with_patch_and_the_gem_is_not_touched
    folder = %(a "b" $c \xC3\xA9')
    write_gem({ 'ext/answer.c' => old_source.chomp, 'lib/a b.rb' => "p Config::CONFIG\n" }, folder)
    write('port.diff' => assert_exit(0, port(folder)).out)
    assert_equal old_source.chomp, read("#{folder}/ext/answer.c")
    assert_exit 0, execute('patch', '-p1', '-d', folder, '-i', path('port.diff'))
    assert_equal old_source(NEW).chomp, read("#{folder}/ext/answer.c")
    assert_equal "p RbConfig::CONFIG\n", read("#{folder}/lib/a b.rb")
  end

  def test_write_keeps_links_and_modes_and_a_second_run_changes_nothing
    write_gem('ext/answer.c' => nil, 'real.c' => old_source)
    File.symlink('../real.c', path('gem/ext/answer.c'))
    File.chmod(0750, path('gem/real.c'))
    assert_equal '', assert_exit(0, port('gem', '--write')).out
    assert File.symlink?(path('gem/ext/answer.c'))
    assert_equal old_source(NEW), read('gem/real.c')
    assert_equal 0750, File.stat(path('gem/real.c')).mode & 0777
    assert_match(/nothing to change/, assert_exit(0, port('gem', '--write')).err)
  end

  def test_every_other_byte_stays
    ["caf\xE9", "\xA4\xA2\xA4\xA4", "\x95\x5C\x83\x5C", "\xE2\x82\xAC"].each do |bytes|
      text = old_source(%(\t/* #{bytes} */ puts("#{bytes}"); #{OLD}))
      old = "\xEF\xBB\xBF#{text}".gsub("\n", "\r\n").chomp
      assert_equal old.sub(OLD, NEW), port_files('ext/a.c' => old)['ext/a.c']
    end
  end

  def test_new_lines_end_as_the_files_own_do
    old = (PRELUDE + function('rb_thread_select(n, 0, 0, 0, 0);')).gsub("\n", "\r\n")
    assert_no_match(/[^\r]\n/, port_files('ext/a.c' => old)['ext/a.c'])
  end

  def test_utf16_is_named
    port_files('ext/a.c' => "\xFF\xFE#{old_source.gsub(/./mn) { |byte| "#{byte}\0" }}")
    assert_equal ['this file is saved as UTF-16'], @report.errors.map { |finding| finding.reason }
  end

  def test_work_by_hand_is_listed_at_its_line_and_exits_with_1
    write_gem('ext/answer.c' => old_source("rb_secure(4);\nrb_getc(0);\n#{OLD}"))
    pattern = /^gem\/ext\/answer\.c:(\d+): error: rb_getc is gone \[removed\]\n +use stdio/
    assert_equal '4', assert_exit(1, port('gem')).err[pattern, 1]
    assert_equal '3', assert_exit(1, port('gem', '--write')).err[pattern, 1]
  end

  def test_a_full_disk_changes_no_file
    write_gem('ext/answer.c' => old_source, 'lib/big.rb' => "Config::CONFIG\n")
    script = "load '#{Config::TOPDIR}/cli/support/boot.rb'; require 'cli/port/port'; include Rbshim
              Process.setrlimit(Process::RLIMIT_FSIZE, 1000)
              changes = { 'ext/answer.c' => 'small', 'lib/big.rb' => 'x' * 2000 }
              writer = Port::Writer.new(Source::Tree.new('gem', '/'))
              exit Failure.reported { writer.write(changes) }"
    errors = assert_exit(2, execute(RUBY, '-e', script)).err
    assert_match(/cannot write gem\/lib\/big\.rb.*no file was changed/m, errors)
    assert_equal old_source, read('gem/ext/answer.c')
    assert_equal "Config::CONFIG\n", read('gem/lib/big.rb')
    assert_equal [], Dir.chdir(path('gem')) { Dir['**/.rbshim*'] }
  end

  def test_an_interrupt_during_the_renames_waits_for_the_last
    write_gem('lib/a.rb' => 'old', 'lib/b.rb' => 'old')
    script = "load '#{Config::TOPDIR}/cli/support/boot.rb'; require 'cli/port/port'; include Rbshim
              class << File; alias move rename; end
              def File.rename(*paths); move(*paths); Process.kill('INT', $$); sleep 0.05; end
              Port::Writer.new(Source::Tree.new('gem', '/')).
                write('lib/a.rb' => 'new', 'lib/b.rb' => 'new')
              sleep 60"
    assert_match(/Interrupt/, execute(RUBY, '-e', script).err)
    assert_equal %w[new new], [read('gem/lib/a.rb'), read('gem/lib/b.rb')]
  end

  def test_a_read_only_gem_gives_its_diff
    write_gem('ext/answer.c' => old_source)
    system('chmod', '-R', 'a-w', path('gem'))
    assert_match(/^\+#{Regexp.escape(NEW)}$/, assert_exit(0, port('gem')).out)
  end

  def test_verify_needs_a_current_ruby
    write_gem
    assert_match(/no program nowhere/, assert_exit(2, port('gem', '--verify', 'nowhere')).err)
    assert_match(/not a Ruby later than 1\.8/, assert_exit(2, port('--verify', 'gem')).err)
  end

  def test_the_diff_of_any_two_texts_leads_from_one_to_the_other
    srand(6)
    pairs = Array.new(20) { Array.new(2) { Array.new(rand(30) + 1) { "#{rand(6)}\n" }.join } }
    pairs.each_with_index { |(old, _), index| write("t/#{index}" => old) }
    diffs = pairs.each_with_index.map { |(old, new), index| Diff.new(old, new).unified(index.to_s) }
    write_exactly('all.diff', diffs.join)
    assert_exit 0, execute('patch', '-p1', '-F0', '-d', 't', '-i', path('all.diff'))
    assert_equal pairs.map { |_, new| new }, Array.new(20) { |index| read("t/#{index}") }
  end
end
