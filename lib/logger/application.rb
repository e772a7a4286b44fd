# A base class for programs that log their own start and end. A subclass defines `run`.
class Logger
  class Application
    include Severity

    FAILED = -1

    attr_reader :appname, :logdev

    def initialize(appname = nil)
      @appname, @log = appname, nil
      self.log = STDERR
    end

    # Returns the result of `run`, or FAILED if it raises.
    def start
      log(INFO) { "Start of #{appname}." }
      returned = [run]
      returned.first
    rescue StandardError => error
      log(FATAL) { "Detected an exception. Stopping ... #{Formatter.describe(error)}" }
      FAILED
    ensure
      log(INFO) { "End of #{appname}. (status: #{returned ? returned.first : FAILED})" }
    end

    # Takes what Logger.new does. The level carries over.
    def set_log(*destination)
      earlier, @log = @log, Logger.new(*destination)
      @log.level = earlier.level if earlier
      @log.progname = appname
    end
    alias log= set_log

    def level=(level)
      @log.level = level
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
