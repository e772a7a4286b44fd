require 'test/unit'
require 'test/unit/collector/objectspace'
require 'test/unit/ui/testrunnerutilities'

module Test
  module Unit
    # Chooses tests from a script's command line and runs them on the console.
    class AutoRunner
      OUTPUT_LEVELS = [[:silent, UI::SILENT], [:progress, UI::PROGRESS_ONLY],
                       [:normal, UI::NORMAL], [:verbose, UI::VERBOSE]]

      # Libraries such as test/spec add their own. Each takes the AutoRunner and returns a class.
      RUNNERS = { :console => proc do
        require 'test/unit/ui/console/testrunner'
        UI::Console::TestRunner
      end }

      # Letter, name, whether it takes a value, help. The last four are for running a folder.
      OPTIONS = [
        ['n', 'name',      true,  'run the tests with this name, or that match /PATTERN/'],
        ['t', 'testcase',  true,  'run the classes with this name, or that match /PATTERN/'],
        ['v', 'verbose',   false, 'name each test; or =silent, =progress, =normal'],
        ['I', 'load-path', true,  'add these folders to $LOAD_PATH'],
        ['r', 'runner',    true,  'console, or a runner that a library has added'],
        ['h', 'help',      false, 'print this text'],
        ['b', 'basedir',   true,  'look for test files in this folder'],
        ['w', 'workdir',   true,  'run the tests in this folder'],
        ['p', 'pattern',   true,  'load the files that match this pattern'],
        ['x', 'exclude',   true,  'skip the files that match this pattern']
      ]

      # True when every test passed. A standalone run loads the test files under +folder+ first.
      def self.run(standalone = false, folder = nil, arguments = ARGV, &block)
        runner = new(standalone || standalone?, &block)
        runner.base = folder
        runner.process_args(arguments)
        runner.run
      end

      def self.standalone?
        return false unless $0 == '-e'
        ObjectSpace.each_object(Class) { |type| return false if TestCase > type }
        true
      end

      attr_reader :suite
      attr_accessor :output_level, :filters, :to_run, :pattern, :exclude, :base, :workdir
      attr_writer :runner, :collector

      def initialize(standalone)
        Unit.run = true
        @standalone = standalone
        @output_level = UI::NORMAL
        @filters, @to_run, @pattern, @exclude = [], [], [], []
        @base = @workdir = @runner = @collector = nil
        yield self if block_given?
      end

      # Takes the options out of +arguments+, leaving whatever follows "--".
      def process_args(arguments = ARGV)
        until arguments.empty? || (word = arguments.shift) == '--'
          word[0, 1] == '-' ? take_option(word, arguments) : @to_run << word
        end
        @filters << lambda { |test| false } unless @filters.empty?
        !@to_run.empty?
      end

      def run
        @suite = @collector ? @collector.call(self) : collect
        Dir.chdir(@workdir) if @workdir
        (@runner || RUNNERS[:console]).call(self).run(@suite, @output_level).passed?
      end

      private

      def take_option(word, arguments)
        name, value = word =~ /\A--/n ? word[2..-1].split('=', 2) : [word[1, 1], word[2..-1]]
        value = nil if value == ''
        option = OPTIONS.assoc(name) || OPTIONS.find { |entry| entry[1].index(name) == 0 }
        refuse("invalid option: #{word}") unless option
        value ||= arguments.shift || refuse("missing argument: #{word}") if option[2]
        apply(option[1], value)
      end

      def apply(option, value)
        case option
        when 'name'      then accept(value) { |test| test.method_name }
        when 'testcase'  then accept(value) { |test| test.class.name }
        when 'verbose'   then @output_level = entry_named(value || 'verbose', OUTPUT_LEVELS)
        when 'load-path' then $LOAD_PATH.concat(value.split(File::PATH_SEPARATOR))
        when 'runner'    then @runner = entry_named(value, RUNNERS)
        when 'basedir'   then @base = value
        when 'workdir'   then @workdir = value
        when 'pattern'   then @pattern << Regexp.new(value)
        when 'exclude'   then @exclude << Regexp.new(value)
        when 'help'      then puts usage; exit
        end
      end

      def accept(text)
        wanted = text =~ %r{\A/(.*)/\z}n ? Regexp.new($1) : text
        @filters << lambda { |test| wanted === yield(test) || nil }
      end

      def entry_named(text, table)
        entry = table.find { |name, _| name.to_s.index(text) == 0 }
        entry ? entry.last : refuse("invalid argument: #{text}")
      end

      def collect
        return collect_files if @standalone
        collector = Collector::ObjectSpace.new
        collector.filter = @filters
        collector.collect($0.sub(/\.rb\z/n, ''))
      end

      def collect_files
        require 'test/unit/collector/dir'
        collector = Collector::Dir.new
        collector.filter = @filters
        collector.base = @base
        collector.pattern.replace(@pattern) unless @pattern.empty?
        collector.exclude.concat(@exclude)
        collector.collect(*@to_run)
      end

      def usage
        lines = OPTIONS.map do |letter, name, valued, help|
          format('  -%s, --%-16s %s', letter, valued ? "#{name}=VALUE" : name, help)
        end
        ["Usage: #{$0} [options] [-- arguments for the tests]", *lines].join("\n")
      end

      def refuse(complaint)
        puts complaint, usage
        exit 1
      end
    end
  end
end
