# Command-line options, declared by example: parser.on('-o', '--output FILE', 'help') { |file| }.
require 'optparse/errors'
require 'optparse/conversions'
require 'optparse/switch'
require 'optparse/scan'

class OptionParser
  attr_writer :banner, :program_name, :version, :release
  attr_accessor :summary_width, :summary_indent, :default_argv

  def self.accept(type, pattern = nil, &conversion)
    CONVERSIONS[type] = Conversion.new(pattern, conversion)
  end

  def initialize(banner = nil, width = 32, indent = ' ' * 4)
    @banner, @summary_width, @summary_indent = banner, width, indent
    @program_name = @version = @release = nil
    @default_argv = ARGV
    @entries, @tail, @conversions = [], [], {}
    yield self if block_given?
  end

  def program_name
    @program_name || File.basename($0, '.*')
  end

  def banner
    @banner || "Usage: #{program_name} [options]"
  end

  def version
    @version || (::Version if defined?(::Version))
  end

  def release
    @release || (::Release if defined?(::Release))
  end

  def ver
    "#{program_name} #{[*version].join('.')}#{" (#{release})" if release}" if version
  end

  def accept(type, pattern = nil, &conversion)
    @conversions[type] = Conversion.new(pattern, conversion)
  end

  def on(*description, &handler)
    tap { @entries.push(switch_for(description, handler)) }
  end
  alias def_option on

  def on_head(*description, &handler)
    tap { @entries.unshift(switch_for(description, handler)) }
  end
  alias def_head_option on_head

  def on_tail(*description, &handler)
    tap { @tail.push(switch_for(description, handler)) }
  end
  alias def_tail_option on_tail

  def separator(text)
    @entries << text
  end

  def summarize(lines = [], width = summary_width, _limit = nil, indent = summary_indent)
    (@entries + @tail).each do |entry|
      texts = Switch === entry ? entry.summary(width).map { |line| indent + line } : [entry]
      texts.each { |text| block_given? ? yield(text) : lines << "#{text.chomp}\n" }
    end
    lines
  end

  def help
    summarize("#{banner.chomp}\n")
  end
  alias to_s help

  def to_a
    help.to_a
  end

  # Stops at the first operand, unless there is a block to give each one to.
  def order!(words = default_argv, &operand_handler)
    Scan.new(@entries.grep(Switch).reverse + @tail, built_in_switches, words).run(&operand_handler)
    words
  end

  # Takes options from among the operands.
  def permute!(words = default_argv)
    operands = []
    order!(words) { |word| operands << word }.unshift(*operands)
  end

  def parse!(words = default_argv)
    ENV['POSIXLY_CORRECT'] ? order!(words) : permute!(words)
  end

  def order(*words, &operand_handler)
    order!(words.flatten, &operand_handler)
  end

  def permute(*words)
    permute!(words.flatten)
  end

  def parse(*words)
    parse!(words.flatten)
  end

  # Leaves the remaining words unread. For a switch's handler.
  def terminate(word = nil)
    throw :terminate, word
  end

  def warn(message = $!)
    super("#{program_name}: #{message}")
  end

  def abort(message = $!)
    super("#{program_name}: #{message}")
  end

  # Lets ARGV hold its own parser.
  module Arguable
    attr_writer :options

    def options
      @options ||= OptionParser.new.tap { |parser| parser.default_argv = self }
      block_given? ? yield(@options) : @options
    rescue ParseError => error
      @options.warn(error)
    end

    [:order!, :permute!, :parse!].each do |name|
      define_method(name) { |&handler| options.send(name, self, &handler) }
    end
  end

  private

  def switch_for(description, handler)
    Switch.new(description, handler, CONVERSIONS.merge(@conversions))
  end

  def built_in_switches
    [switch_for(%w[--help], proc { puts help; exit }),
     switch_for(%w[--version], proc { puts ver || abort('version unknown'); exit })]
  end
end

ARGV.extend(OptionParser::Arguable)
