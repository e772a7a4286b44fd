require File.expand_path('helper', File.dirname(__FILE__))

# The manual pages, the Bash completion, the docs and the package agree with the program.
class ManualTest < Test::Unit::TestCase
  include CommandHelper

  OPTION = /(?:^|[^\w-])(--[a-z][a-z-]*\*?|-\w)/

  def options_in(text)
    text.scan(OPTION).flatten.uniq.sort
  end

  def help(*command)
    assert_exit(0, rbshim(*(command << '--help'))).out
  end

  def listed_options(help)
    options_in(help.scan(/^  (-.*?)(?:  |$)/).join(' '))
  end

  def commands
    help.scan(/^(?:Usage:| +) rbshim (\w+)/).flatten
  end

  # The heading of each entry in a section of a manual page.
  def entries(page, section)
    text = File.read("#{PROJECT}/man/#{page}.1")[/^\.SH #{section}\n(.*?)^\.SH/m, 1]
    text.gsub('\-', '-').scan(/^\.TP\n\.\w+ (.*)/).flatten
  end

  def completions(*words)
    script = '. "$0"; COMP_WORDS=(rbshim "$@"); COMP_CWORD=$#; _rbshim; echo "${COMPREPLY[@]}"'
    execute('bash', '-c', script, "#{PROJECT}/completion/rbshim", *words).out.split.sort
  end

  def test_manual_page_has_exactly_the_commands_and_options
    assert_equal commands, entries('rbshim', 'COMMANDS')
    assert_equal listed_options(help), options_in(entries('rbshim', 'OPTIONS').join(' '))
  end

  def test_manual_page_of_the_interpreter_has_exactly_its_options
    assert_equal options_in(help('run').scan(/^  (-.*?)(?:  |$)|; (-\w) /).join(' ')),
                 options_in(entries('rbshim-ruby', 'OPTIONS').join(' '))
  end

  def test_docs_have_every_command_and_option
    page = File.read("#{PROJECT}/docs/command-line.md")
    assert_equal [], commands.reject { |name| page =~ /^rbshim #{name}\b/ }
    assert_equal [], listed_options(help) - options_in(page.scan(/^\| (`-.*?) \|/).join(' '))
  end

  def test_completion_offers_every_command
    assert_equal((commands + %w[--help --version]).sort, completions(''))
  end

  # --x is refused as an option or as a value, so no command starts its work.
  def test_completion_offers_each_command_exactly_the_options_that_it_takes
    options = listed_options(help).grep(/[^*]\z/)
    %w[build test check port].each do |command|
      taken = options.reject do |option|
        rbshim(command, option, '--x', '--x').err.include?("unknown option #{option} ")
      end
      assert_equal taken, completions(command, '-') - ['--help'], command
    end
  end

  def test_completion_offers_values
    write('lib/file' => '', 'list' => '')
    assert_equal %w[sarif], completions('check', '--format', 's')
    assert_equal %w[1.8 modern], completions('test', '--api', '=')
    assert_equal %w[lib], completions('test', '--chdir', '=', 'li')
  end

  def test_package_has_the_version_of_the_program
    assert_equal rbshim('--version').out.split[1],
                 File.read("#{PROJECT}/debian/changelog")[/\((.*?)\)/, 1]
  end
end
