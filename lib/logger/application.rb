# A base class for programs that log their own start and end. A subclass defines `run`.
class Logger
  class Application
    include Severity

    attr_reader :appname, :logdev

    def initialize(appname = nil)
      @appname = appname
      @level = DEBUG
      set_log(STDERR)
    end

    # Returns the result of `run`, or -1 if it raises.
    def start
      status = -1
      log(INFO, "Start of #{@appname}.")
      status = run
    rescue StandardError => error
      log(FATAL, "Detected an exception. Stopping ... #{error} (#{error.class})\n" +
                 error.backtrace.join("\n"))
      status
    ensure
      log(INFO, "End of #{@appname}. (status: #{status})")
    end

    def set_log(device, shift_age = 0, shift_size = 1_024_000)
      @log = Logger.new(device, shift_age, shift_size)
      @log.progname = @appname
      @log.level = @level
    end
    alias log= set_log

    def level=(level)
      @log.level = @level = level
    end

    def log(severity, message = nil, &block)
      @log.add(severity, message, @appname, &block)
    end

    private

    def run
      raise 'Method run must be defined in the derived class.'
    end
  end
end
