require File.expand_path('../../support/scratch', File.dirname(__FILE__))

class RequireTest < Test::Unit::TestCase
  include Scratch

  def setup
    super
    @folder, @load_path, @features = Dir.pwd, $:.dup, $".dup
    Dir.chdir(@scratch)
    $:.unshift('first', 'second')
    $log = []
  end

  def teardown
    Dir.chdir(@folder)
    $:.replace(@load_path)
    $".replace(@features)
    super
  end

  def test_the_first_folder_wins_and_the_name_is_recorded_with_its_extension
    %w[first second].each { |folder| write("#{folder}/both.rb" => '$log << __FILE__') }
    assert_equal [true, false, false], [require('both'), require('both'), require('both.rb')]
    assert_equal [['./first/both.rb'], 'both.rb'], [$log, $".last]
  end

  def test_another_spelling_of_a_path_loads_the_file_again
    write('first/twice.rb' => '$log << 1')
    require 'twice'
    require './first/twice'
    assert_equal [1, 1], $log
  end

  def test_a_loaded_library_does_not_hide_its_ruby_half
    write('first/half.rb' => '$log << 1')
    $" << 'half.so'
    assert_equal [false, true], [require('half.so'), require('half')]
  end

  def test_a_file_that_fails_can_be_required_again
    write('first/fails.rb' => '$log << 1; raise "no"')
    2.times { assert_raise(RuntimeError) { require 'fails' } }
    assert_equal [1, 1], $log
  end

  def test_a_circular_require_is_false
    write('first/circle.rb' => '$log << require("circle")')
    assert_equal [true, [false]], [require('circle'), $log]
  end

  def test_errors_name_their_cause
    write('first/broken.rb' => "\n1 +* 2")
    write('first/junk.so' => 'junk')
    Dir.mkdir('first/folder.rb')
    assert_match %r{\A./first/broken.rb:2: syntax error},
                 assert_raise(SyntaxError) { require 'broken' }.message
    assert_match %r{ - .*first/junk.so\z}, assert_raise(LoadError) { require 'junk' }.message
    assert_equal 'no such file to load -- folder',
                 assert_raise(LoadError) { require 'folder' }.message
  end

  def test_a_second_thread_waits_for_the_first
    write('first/slow.rb' => '$log << :started; Thread.stop; $log << :finished')
    first = Thread.new { require 'slow' }
    Thread.pass until first.stop?
    second = Thread.new { $log << require('slow') }
    Thread.pass until second.stop?
    first.run
    [first, second].each { |thread| thread.join }
    assert_equal [:started, :finished, false], $log
  end

  def test_threads_that_require_each_others_files_do_not_deadlock
    write('first/ping.rb' => '$log << 1; Thread.pass until $log.size > 1; require "pong"')
    write('first/pong.rb' => '$log << 2; Thread.pass until $log.size > 1; require "ping"')
    threads = %w[ping pong].map { |name| Thread.new { require name } }
    assert_equal [true, true], threads.map { |thread| thread.value }
  end

  def test_a_file_has_its_own_variables_and_private_methods
    write('first/top.rb' => '$log << defined?(outer) << self.to_s; def require_test_helper; end')
    outer = 1
    load 'top.rb'
    assert_equal [nil, 'main'], $log
    assert Object.private_method_defined?(:require_test_helper)
  end

  def test_a_wrapped_load_defines_nothing_globally
    write('first/wrapped.rb' => 'WRAPPED = 1; def wrapped; WRAPPED; end; $log << wrapped')
    load 'wrapped.rb', true
    assert_equal [[1], nil, nil], [$log, defined?(WRAPPED), defined?(wrapped)]
  end

  def test_autoload_requires_on_first_use
    write('first/lazy.rb' => 'RequireTest::Lazy = 5')
    self.class.autoload(:Lazy, 'lazy')
    assert_equal [5, false], [Lazy, require('lazy')]
  end

  def test_enumerator_is_built_in
    assert_equal false, require('enumerator')
  end
end
