require 'cli/settings'
require 'cli/support/failure'

module Rbshim
  # Turns the words after a command's name into Settings.
  class Options
    # +handler+ names the method below that takes the value. A +value+ in brackets is optional, and
    # must then be attached with "=".
    Option = Struct.new(:names, :value, :handler, :help)

    BUILD = [
      ['--ext',         'DIR',     :extension, 'build the extconf.rb in DIR and no other'],
      ['--prepare',     'COMMAND', :prepare,   'run a shell command in the copy before building'],
      ['--api',         'NAME',    :api,       '1.8 (the default), or modern for a ported gem'],
      ['--stdlib',      'DIR',     :stdlib,    'use the library of this Ruby 1.8 source tree'],
      ['-v, --verbose', nil,       :verbose,   "show the build's output and each test's name"]
    ].map { |row| Option.new(*row) }

    TEST = [
      ['-I',            'DIR',     :includes,  'add DIR to the load path'],
      ['-r',            'LIBRARY', :library,   'require LIBRARY before the tests'],
      ['--chdir',       'DIR',     :chdir,     'run the tests in DIR'],
      ['-n, --name',    'PATTERN', :test_name, 'run only the tests with this name or /REGEXP/'],
      ['--isolate',     nil,       :isolate,   'give each test file its own process'],
      ['--timeout',     'SECONDS', :timeout,   'stop a test after this long (120; 0 is never)'],
      ['--stress',      '[N]',     :stress,    'collect at every Nth allocation (1; 0 is off)'],
      ['--verify-heap', nil,       :verify,    'check the whole heap at each collection'],
      ['--junit',       'FILE',    :junit,     'also write the results as JUnit XML']
    ].map { |row| Option.new(*row) }

    CHECK = [
      ['--format',       'FORMAT',  :format_name,  'text (the default), json or sarif'],
      ['--suppressions', 'FILE',    :suppressions, 'findings to leave out (.rbshim-suppressions)'],
      ['--sanitize',     'address', :sanitize,     'also run the tests under AddressSanitizer']
    ].map { |row| Option.new(*row) }

    EXTCONF_OPTION = /\A--(with|without|enable|disable)-./

    def self.describe(options)
      options.map do |option|
        value = option.value.to_s.sub(/\A\[/, '[=').sub(/\A\w/) { |letter| " #{letter}" }
        format("  %-21s %s\n", option.names + value, option.help)
      end.join
    end

    def initialize(options)
      @options = options
      @settings = Settings.new
    end

    def parse(words)
      words, operands = words.dup, []
      while (word = words.shift)
        case word
        when '--'           then operands.concat(words.slice!(0..-1))
        when EXTCONF_OPTION then @settings.extconf_arguments << word
        when /\A-./         then take_option(word, words)
        else operands << word
        end
      end
      take_operands(operands)
      @settings
    end

    private

    def take_option(word, words)
      name, value = word =~ /\A--/ ? word.split('=', 2) : [word[0, 2], word[2..-1][/.+/m]]
      option = @options.find { |candidate| candidate.names.split(', ').include?(name) }
      raise Failure, "unknown option #{name} (see rbshim --help)" unless option
      raise Failure, "#{name} takes no value" if value && !option.value
      if option.value =~ /\A\w/
        value ||= words.shift
        raise Failure, "#{name} needs a value: #{option.value}" if value.to_s.empty?
      end
      send(option.handler, *[value].compact)
    end

    # DIR may be left out before a FILE.
    def take_operands(operands)
      first = operands.first
      @settings.folder = operands.shift if first && (File.directory?(first) || first !~ /\.rb\z|\*/)
      @settings.files = operands
    end

    def extension(folder)
      @settings.extensions << folder
    end

    def prepare(command)
      @settings.prepare = command
    end

    def api(name)
      raise Failure, "--api takes 1.8 or modern, not '#{name}'" unless %w[1.8 modern].include?(name)
      @settings.build_environment['RBSHIM_API'] = name
    end

    def stdlib(folder)
      unless %w[lib ext].all? { |name| File.directory?(File.join(folder, name)) }
        raise Failure, "--stdlib #{folder}: not a Ruby 1.8 source tree, which has lib/ and ext/"
      end
      @settings.stdlib = Files.absolute(folder)
    end

    def verbose
      @settings.verbose = true
    end

    def includes(folders)
      @settings.includes.concat(folders.split(':'))
    end

    def library(name)
      @settings.requires << name
    end

    def chdir(folder)
      @settings.chdir = folder
    end

    def test_name(pattern)
      Regexp.new($1) if pattern =~ %r{\A/(.*)/\z}m
      @settings.names << pattern
    rescue RegexpError => error
      raise Failure, "--name: #{error.message}"
    end

    def isolate
      @settings.isolate = true
    end

    def timeout(text)
      raise Failure, "--timeout takes seconds, not '#{text}'" unless text =~ /\A\d{1,9}(\.\d+)?\z/
      @settings.timeout = text.to_f
    end

    def stress(text = '1')
      raise Failure, "--stress takes a whole number, not '#{text}'" unless text =~ /\A\d{1,9}\z/
      @settings.stress = text.to_i
    end

    def verify
      @settings.verify_heap = true
    end

    def format_name(name)
      unless %w[text json sarif].include?(name)
        raise Failure, "--format takes text, json or sarif, not '#{name}'"
      end
      @settings.format = name
    end

    def suppressions(file)
      unless File.file?(file) && File.readable?(file)
        raise Failure, "--suppressions: cannot read #{file}"
      end
      @settings.suppressions = file
    end

    def sanitize(name)
      raise Failure, "--sanitize takes address, not '#{name}'" unless name == 'address'
      @settings.sanitize = name
    end

    # The file is checked now, and not after a long run.
    def junit(file)
      writable = File.writable?(File.exist?(file) ? file : File.dirname(file))
      raise Failure, "--junit: cannot write #{file}" if !writable || File.directory?(file)
      @settings.junit = Files.absolute(file)
    end
  end
end
