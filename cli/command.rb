require 'cli/options'
require 'cli/port/options'
require 'cli/report/console'
require 'cli/report/junit'
require 'cli/suite/runner'
require 'cli/version'
require 'cli/workspace'

module Rbshim
  # The subcommands. Each returns an exit status.
  module Command
    USAGE = <<-TEXT
Usage: rbshim build [DIR] [OPTION...]            build a Ruby 1.8 gem's C extensions
       rbshim test  [DIR] [FILE...] [OPTION...]  build them, then run the gem's tests
       rbshim check [DIR] [FILE...] [OPTION...]  run them on the checking collector
       rbshim port  [DIR] [OPTION...]            print the diff that ports it to current Ruby
       rbshim run   [RUBY OPTION...] SCRIPT...   the interpreter (see rbshim run --help)
       rbshim clean                              empty the cache
       rbshim --help | --version

DIR is the gem's source folder, "." by default. Only port --write writes to it.

Options of build, test and check:
#{Options.describe(Options::BUILD).chomp}
  --with-*, --without-*, --enable-*, --disable-*   passed to extconf.rb

Options of test and check:
#{Options.describe(Options::TEST).chomp}

Options of check:
#{Options.describe(Options::CHECK).chomp}

Options of port, which also takes those that say how to build and which tests to run:
#{Options.describe(Port::Options::OWN).chomp}

Exit status: 0 for success, 1 for failing tests, findings or work left to do by hand, 2 for wrong
usage or a failed build.
    TEXT

    NAMES = %w[build test check port clean]

    class << self
      def run(words)
        name, *rest = words
        Failure.reported do
          next show(USAGE) if name == 'help' || words.include?('--help') || words.include?('-h')
          next show("rbshim #{VERSION} (Ruby #{RUBY_VERSION})\n") if name == '--version'
          next send(name, rest) if NAMES.include?(name)
          raise Failure, "unknown command #{name} (see rbshim --help)" if name
          $stderr.print USAGE
          Failure::STATUS
        end
      end

      private

      def show(text)
        print text
        0
      end

      def build(words)
        settings = Options.new(Options::BUILD).parse(words)
        raise Failure, "build takes one folder, not #{settings.files.first}" if settings.files.any?
        Workspace.open(settings) do |workspace|
          workspace.build.each { |library| puts workspace.copy.path(library.file) }
        end
        0
      end

      def test(words)
        settings = Options.new(Options::BUILD + Options::TEST).parse(words)
        Workspace.open(settings) do |workspace|
          console = Report::Console.new(settings.verbose)
          results = Suite::Runner.new(workspace, console).run
          Report::JUnit.new(results).write(settings.junit) if settings.junit
          console.conclude(results)
          results.passed? ? 0 : 1
        end
      end

      def check(words)
        settings = Options.new(Options::BUILD + Options::TEST + Options::CHECK).parse(words)
        require 'cli/check/check'
        Check.run(settings)
      end

      # The rules are loaded only when they are needed.
      def port(words)
        require 'cli/port/port'
        Port::Command.new(words).run
      end

      def clean(words)
        raise Failure, 'clean takes no arguments' unless words.empty?
        Cache.new.clean.each { |name| $stderr.puts "rbshim: kept #{name}, which is in use" }
        0
      end
    end
  end
end
