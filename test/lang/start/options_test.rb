require File.expand_path('../../support/scratch', File.dirname(__FILE__))

class OptionsTest < Test::Unit::TestCase
  include Scratch

  # What the interpreter writes to both of its outputs, given @input through a pipe.
  def ruby(*arguments)
    finished = execute('sh', '-c', 'printf %s "$0" | "$@" 2>&1', @input.to_s, RUBY, *arguments)
    finished.out
  end

  def test_each_e_adds_a_line_and_the_rest_are_arguments
    assert_equal %(["-e", 2, ["-x"]]\n), ruby('-e', 'a = $0', '-ep [a, __LINE__, ARGV]', '--', '-x')
  end

  def test_the_script_may_come_from_standard_input_with_its_data
    @input = "p [$0, DATA.read]\n__END__\none\ntwo\n"
    assert_equal %(["-", "one\\ntwo\\n"]\n), ruby
  end

  def test_data_can_be_rewound_to_the_script
    write('main.rb' => "print DATA.read; DATA.rewind; print DATA.read(5)\n__END__\ndata\n")
    assert_equal "data\nprint", ruby('main.rb')
  end

  def test_the_load_path_is_options_then_rubylib_and_ends_with_the_current_folder
    assert_equal %(["a", "b", "c", "d", "."]\n),
                 ruby('-Ia:b', '-I', 'c', '-e', 'p $:.first(4) << $:.last', 'RUBYLIB' => 'd')
  end

  def test_libraries_load_before_the_script
    write('one.rb' => 'print 1')
    write('two.rb' => 'print 2')
    assert_equal '123', ruby('-rone', '-e', 'print 3', 'RUBYOPT' => 'rtwo')
  end

  def test_rubyopt_cannot_run_code
    assert_match(/illegal switch in RUBYOPT: -e/, ruby('-e1', 'RUBYOPT' => '-e1'))
  end

  def test_flags_set_their_globals
    assert_equal %([true, true, "UTF8"]\n), ruby('-dKu', '-e', 'p [$DEBUG, $VERBOSE, $KCODE]')
    assert_equal %w[nil false true], %w[-W0 -W1 -w].map { |flag| ruby(flag, '-ep $VERBOSE').chomp }
  end

  def test_the_shebang_line_has_options
    write('main.rb' => "#!/usr/bin/env ruby -w -s\r\np [$VERBOSE, $a_b, $c, ARGV]\r\n")
    assert_equal %([true, true, "1", ["d"]]\n), ruby('main.rb', '-a-b', '-c=1', 'd')
  end

  def test_x_skips_to_the_shebang_line
    write('mail' => "Subject: (\n#!ruby\np __LINE__\n__END__\n)")
    assert_equal "3\n", ruby('-x', 'mail')
  end

  def test_the_script_is_found_after_changing_folder_or_along_the_path
    write('inner/main.rb' => 'print $0')
    assert_equal 'main.rb', ruby('-C', 'inner', 'main.rb')
    assert_equal 'inner/main.rb', ruby('-S', 'main.rb', 'RUBYPATH' => 'inner')
  end

  def test_c_checks_without_running
    assert_equal "Syntax OK\n", ruby('-ce', 'exit 2')
    assert_match(/\A-e:1: syntax error/, ruby('-ce', '1 +* 2'))
    assert_equal 1, $?.exitstatus
  end

  def test_n_and_p_loop_over_the_input
    @input = "a:1\nb:2\nc:3\n"
    assert_equal "6\n",
                 ruby('-F:', '-ane', 'BEGIN { $sum = 0 }; $sum += $F[1].to_i; END { p $sum }')
    assert_equal "1:a\n3:c\n", ruby('-lpe', 'next if /b/; $_.reverse!')
    assert_equal "b:2\n", ruby('-ne', 'break if /c/; print if 2..3')
  end

  def test_0_sets_the_record_separator
    assert_equal ['"\000"', '"\n\n"', '"A"', 'nil'],
                 %w[-0 -00 -0101 -0777].map { |flag| ruby(flag, '-ep $/').chomp }
  end

  def test_i_edits_files_in_place
    write('text' => "a\n")
    ruby('-pi.old', '-e', '$_.upcase!', 'text')
    assert_equal ["A\n", "a\n"], [read('text'), read('text.old')]
  end

  def test_t_sets_the_safe_level
    write('main.rb' => 'p [$SAFE, $:.include?(".")]')
    assert_equal "[1, false]\n", ruby('-T', 'main.rb')
  end

  def test_v_alone_prints_the_version
    assert_match(/\Aruby 1\.8\.7 .*\n\z/, ruby('-v'))
  end

  def test_mistakes_are_named
    assert_match(/: invalid option -z /, ruby('-z'))
    assert_match(/: No such file or directory -- absent.rb \(LoadError\)/, ruby('absent.rb'))
    assert_equal 1, $?.exitstatus
  end

  def test_the_top_level_binding_has_the_scripts_variables
    assert_equal "1\n", ruby('-e', 'a = 1; def b; eval("a", TOPLEVEL_BINDING); end; p b')
  end
end
