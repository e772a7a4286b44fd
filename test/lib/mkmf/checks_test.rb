require File.expand_path('../../support/scratch', File.dirname(__FILE__))

class MkmfChecksTest < Test::Unit::TestCase
  include Scratch

  # Runs an extconf.rb that ends with +script+, and returns the script's value.
  def result_of(script, *arguments)
    write('extconf.rb' => "require 'mkmf'\nvalue = (#{script})\n" \
                          "open('value', 'w') { |file| file << Marshal.dump(value) }\n")
    @output = assert_exit(0, execute(RUBY, '-w', 'extconf.rb', *arguments))
    assert_equal '', @output.err
    Marshal.load(read('value'))
  end

  def test_headers_define_macros_and_print_their_answers
    assert_equal [true, false, ['-DHAVE_SYS_TYPES_H']],
                 result_of("[have_header('sys/types.h'), have_header('no-such.h'), $defs]")
    assert_equal "checking for sys/types.h... yes\nchecking for no-such.h... no\n", @output.out
    assert_match 'no-such.h', read('mkmf.log')
    assert_equal [], Dir[path('conftest*')]
  end

  def test_functions_are_those_of_ruby_1_8_7_and_the_c_library
    assert_equal [true, true, true, false, false], result_of(<<-RUBY)
      [have_func('rb_str_set_len'), have_func('rb_ary_new', 'ruby.h'), have_func('strlen'),
       have_func('rb_enc_get'), have_func('strlen', 'no-such.h')]
    RUBY
  end

  def test_types_members_variables_and_constants
    expected = %w[-DHAVE_TYPE_STRUCT_STAT -DHAVE_ST_ST_SIZE -DHAVE_OPTIND -DHAVE_CONST_EOF]
    assert_equal expected, result_of(<<-RUBY)
      have_type('struct stat', 'sys/stat.h'); have_type('struct absent')
      %w[st_size absent].each { |member| have_struct_member('struct stat', member, 'sys/stat.h') }
      have_var('optind', 'unistd.h'); have_const('EOF', 'stdio.h'); have_const('EOF')
      $defs
    RUBY
  end

  def test_sizes_values_and_macros
    expected = [2, nil, -3, 'unsigned char', true, false, ['-DSIZEOF_UNSIGNED_SHORT=2']]
    assert_equal expected, result_of(<<-RUBY)
      [check_sizeof('unsigned short'), check_sizeof('absent'), try_constant('1 - 4'),
       what_type?('uint8_t', nil, 'stdint.h'), have_macro('EOF', 'stdio.h'),
       have_macro('EOF'), $defs]
    RUBY
  end

  def test_library_and_header_are_found_in_a_folder_with_an_odd_name
    folder = "my $HOME's #1"
    write("#{folder}/own.h" => '', 'own.c' => 'int own(void) { return 1; }')
    compile = "#{Config::CONFIG['CC']} -shared -fPIC -o \"$0/libown.so\" own.c"
    assert_exit 0, execute('sh', '-c', compile, folder)
    assert_equal [false, true, true, ['-lown'], true], result_of(<<-RUBY)
      [have_library('own', 'own'), find_library('own', 'own', '/absent', #{path(folder).inspect}),
       find_header('own.h', #{path(folder).inspect}), $libs.split,
       try_run("#include <own.h>\\nint main() { return own() - 1; }")]
    RUBY
  end

  def test_options
    arguments = %w[--with-a_b=1 --with-c=no --without-d --enable-e --disable-f
                   --with-x-dir=/p:/q --with-x-lib=/l]
    expected = ['1', false, false, 5, true, false, 6, ['/p/include:/q/include', '/l'], %w[/i /j]]
    assert_equal expected, result_of(<<-RUBY, *arguments)
      [with_config('a-b'), with_config('c'), with_config('d', true), with_config('z') { 5 },
       enable_config('e'), enable_config('f', true), enable_config('z', 6),
       dir_config('x'), dir_config('y', '/i', '/j')]
    RUBY
  end

  def test_package_flags_come_from_its_config_program
    write('own-config' => "#!/bin/sh\n[ $1 = --libs ] && echo -L/l -lown || echo -DOWN\n")
    File.chmod(0755, path('own-config'))
    assert_equal [%w[-DOWN -L/l -lown], nil],
                 result_of("[pkg_config('own'), pkg_config('absent')]",
                           '--with-own-config=./own-config')
  end

  def test_missing_compiler_is_named
    write('extconf.rb' => "require 'mkmf'\nhave_header('stdio.h')\n")
    assert_match 'The C compiler no-such-cc is not installed',
                 assert_exit(1, execute(RUBY, 'extconf.rb', 'CC' => 'no-such-cc')).err
  end

  def test_strings_quote_themselves_and_become_macro_names
    assert_equal ['"-I/a b"', ['-lm', '"c d"'], 'SYS_IO_H'],
                 result_of("['-I/a b'.quote, ['-lm', 'c d'].quote, 'sys/io.h'.tr_cpp]")
  end
end
