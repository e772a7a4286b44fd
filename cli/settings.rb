require 'cli/support/interpreter'

module Rbshim
  # Everything that a build and a test run can be told. Paths are as the user wrote them.
  class Settings
    DEFAULT_TIMEOUT = 120
    SLOW_MODE_FACTOR = 10

    # The gem, and how to build it. Each +variant+ has its own copy in the cache.
    attr_accessor :folder, :extensions, :extconf_arguments, :prepare, :interpreter, :variant,
                  :build_environment, :stdlib, :verbose

    # Which tests to run, and how.
    attr_accessor :files, :includes, :requires, :chdir, :names, :isolate, :stress, :verify_heap,
                  :test_environment, :junit
    attr_writer :timeout, :test_program

    # What `check` looks for, and how it reports.
    attr_accessor :format, :suppressions, :sanitize

    def initialize
      @folder = '.'
      @extensions, @extconf_arguments, @files, @includes, @requires, @names = [], [], [], [], [], []
      @build_environment, @test_environment = {}, {}
      @prepare = @variant = @stdlib = @chdir = @timeout = @junit = nil
      @verbose = @isolate = @verify_heap = false
      @test_program = @suppressions = @sanitize = nil
      @stress = 0
      @format = 'text'
      @interpreter = Interpreter.bundled
    end

    # Seconds that one test may take; 0 is no limit.
    def timeout
      @timeout || DEFAULT_TIMEOUT * (stress > 0 || verify_heap ? SLOW_MODE_FACTOR : 1)
    end

    def timeout_given?
      !@timeout.nil?
    end

    # The interpreter that the tests run on.
    def test_program
      @test_program || interpreter.path
    end

    # For every process that runs the gem's code.
    def environment
      interpreter.environment.merge(stdlib ? { 'RBSHIM_STDLIB' => stdlib } : {})
    end
  end
end
