# Logger: writes messages of at least some severity to a file or an IO.
require 'logger/log_device'

class Logger
  class Error < RuntimeError; end
  class ShiftingError < Error; end

  module Severity
    DEBUG, INFO, WARN, ERROR, FATAL, UNKNOWN = *0..5
  end
  include Severity

  VERSION = '1.2.6'
  ProgName = "logger.rb/#{VERSION}"
  SEV_LABEL = %w[DEBUG INFO WARN ERROR FATAL ANY]

  # The default layout: "I, [2008-05-31T12:00:00.000000 #123]  INFO -- program: text".
  class Formatter
    Format = "%s, [%s#%d] %5s -- %s: %s\n"

    def self.describe(object) # :nodoc:
      return object.inspect unless object.is_a?(Exception)
      "#{object.message} (#{object.class})\n#{Array(object.backtrace).join("\n")}"
    end

    attr_accessor :datetime_format

    def initialize
      @datetime_format = nil
    end

    def call(severity, time, progname, message)
      format(Format, severity[0, 1], format_datetime(time), $$, severity, progname,
             msg2str(message))
    end

    # Subclasses in other libraries call these two by name.
    private

    def format_datetime(time)
      time.strftime(@datetime_format || format('%%Y-%%m-%%dT%%H:%%M:%%S.%06d ', time.usec))
    end

    def msg2str(message)
      message.is_a?(String) ? message : Formatter.describe(message)
    end
  end

  attr_accessor :level, :progname, :formatter
  alias sev_threshold level
  alias sev_threshold= level=

  # `shift_age` is how many files of `shift_size` bytes to keep, or "daily", "weekly" or "monthly".
  def initialize(device, shift_age = 0, shift_size = 1024 * 1024)
    @level = DEBUG
    @progname = @formatter = nil
    @default_formatter = Formatter.new
    @logdev = device && LogDevice.new(device, :shift_age => shift_age, :shift_size => shift_size)
  end

  def datetime_format
    @default_formatter.datetime_format
  end

  def datetime_format=(pattern)
    @default_formatter.datetime_format = pattern
  end

  # With neither a message nor a block, `progname` is taken as the message.
  def add(severity, message = nil, progname = nil)
    return true unless accepts?(severity ||= UNKNOWN)
    return record(severity, progname, message) unless message.nil?
    block_given? ? record(severity, progname, yield) : record(severity, nil, progname || @progname)
  end
  alias log add

  Severity.constants.each do |severity|
    class_eval(<<-RUBY, __FILE__, __LINE__ + 1)
      def #{severity.downcase}(progname = nil, &block)
        add(#{severity}, nil, progname, &block)
      end
    RUBY
    threshold = Severity.const_get(severity)
    define_method("#{severity.downcase}?") { @level <= threshold } if threshold < UNKNOWN
  end

  def <<(text)
    @logdev && @logdev.write(text)
  end

  def close
    @logdev && @logdev.close
  end

  private

  def accepts?(severity)
    @logdev && severity >= @level
  end

  def record(severity, source, message)
    label = format_severity(severity)
    @logdev.write(format_message(label, Time.now, source || @progname, message))
    true
  end

  def format_severity(severity)
    SEV_LABEL[severity] || SEV_LABEL.last
  end

  def format_message(*details)
    (@formatter || @default_formatter).call(*details)
  end
end

require 'logger/application'
