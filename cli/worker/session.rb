module Rbshim
  module Worker
    # What a test process does whatever its framework is. A driver supplies #prepare, #run and
    # #disable_autorun.
    class Session
      DRIVERS = { 'test_unit' => :TestUnit, 'rspec' => :RSpec, 'bacon' => :Bacon,
                  'script' => :Script }
      FRAMEWORK_FRAME = %r{/lib/(test/unit/|spec/|minitest/|timeout\.rb:)}
      OWN_FOLDER = File.dirname(__FILE__)
      CRASH_RECORDER = File.expand_path('../../ext/rbshim/crash.so', OWN_FOLDER)

      def initialize(job_file)
        @job = {}
        File.readlines(job_file).each do |line|
          key, *values = Wire.decode(line)
          @job[key] = values
        end
        @events = IO.new(Integer(ENV.delete(Wire::DESCRIPTOR_VARIABLE)), 'w')
        @events.sync = STDOUT.sync = true
        @pid = Process.pid
        @prepared = false
        @chosen_count = 0
        @stress = @job['stress'].first.to_i
        @names = @job['names'].map { |name| name =~ %r{\A/(.*)/\z}m ? Regexp.new($1) : name }
        record_crashes
      end

      def framework
        @job['framework'].first
      end

      # How many of the chosen tests earlier processes have run.
      def position
        @job['position'].first.to_i
      end

      def chosen?(*spellings)
        @names.empty? || @names.any? { |name| spellings.any? { |spelling| name === spelling } }
      end

      # Counts a test, if it is chosen. Returns its position if it is also still to be run.
      def next_position(*spellings)
        return unless chosen?(*spellings)
        @chosen_count += 1
        @chosen_count - 1 if @chosen_count > position
      end

      # Called before the main script.
      def start
        $LOAD_PATH.concat(@job['last_resort_path'])
        at_exit { finish($!) }
        hold_exit_handlers
        trap(Wire::BACKTRACE_SIGNAL) { stop('out of time', caller) }
        @driver = Worker.const_get(DRIVERS[framework]).new(self)
        @driver.prepare
        @prepared = true
        @job['requires'].each { |library| loading(library) { require library } }
        framework == 'script' ? begin_script : resume_main_script
      end

      # Whatever goes wrong from here on is the main script's fault.
      def resume_main_script
        emit('loading', @job['files'].first) if lone_file?
      end

      def load_files
        @job['files'].each { |file| loading(file) { load file } }
      end

      def test_started(kind, group, name, position)
        emit('started', kind, group, name, position)
        tell_checker(kind == 'test' ? "#{name}(#{group})" : "#{group} #{name}")
        GC.stress_interval = @stress if @stress > 0
      end

      def test_finished(assertions)
        GC.stress_interval = 0 if @stress > 0
        emit('finished', assertions)
      end

      # +kind+ is 'failure' or 'error'.
      def fault(kind, type, title, message, backtrace)
        gist = kind == 'error' ? "#{type}: #{message}" : message
        frames = own_frames(backtrace).map { |frame| "    #{frame}" }
        text = ["#{kind.capitalize}:", "#{title}:", gist, *frames].join("\n")
        emit('fault', kind, type, gist, text)
      end

      # A process that a test forked stays silent.
      def emit(*fields)
        @events.write(Wire.encode(fields)) if Process.pid == @pid
      end

      # The part of +backtrace+ that is neither ours nor the test framework's.
      def own_frames(backtrace)
        frames = (backtrace || []).drop_while { |frame| frame.index(OWN_FOLDER) == 0 }
        frames = frames.take_while { |frame| frame.index(OWN_FOLDER) != 0 }
        frames.reject { |frame| frame =~ FRAMEWORK_FRAME }
      end

      private

      # Another Ruby cannot load the recorder, and reports its crashes itself.
      def record_crashes
        return unless GC.respond_to?(:stress_interval=)
        require CRASH_RECORDER
        CrashRecorder.arm(*@job['crash_files'])
      end

      def tell_checker(test)
        return unless Rbshim.constants.include?('Checker')
        base = Test::Unit::TestCase if defined?(Test::Unit::TestCase)
        Rbshim::Checker.begin_test(test.delete("\0"), base)
      end

      def begin_script
        return if @driver.announce(@job['files'].first)
        emit('done')
        exit!(0)
      end

      def lone_file?
        @job['files'].size == 1
      end

      # The gem's exit handlers would run before ours, and so before its tests.
      def hold_exit_handlers
        held = @held_handlers = []
        Object.send(:define_method, :at_exit) { |&handler| held.push(handler).last }
        Object.send(:private, :at_exit)
      end

      def release_exit_handlers
        Object.send(:remove_method, :at_exit)
        @held_handlers.each { |handler| at_exit(&handler) }
      end

      # +error+ is what ended the main script, if anything did.
      def finish(error)
        release_exit_handlers
        @driver.disable_autorun
        return unless Process.pid == @pid
        raise error if SignalException === error || (error && !@prepared)
        loaded(error) if lone_file?
        run_tests
        exit!(0) if error # It has been reported, and the interpreter would print it again.
      rescue Exception => exception
        Process.pid == @pid ? stop(reason_for(exception), exception.backtrace) : raise
      end

      def run_tests
        emit_mapped_files
        @driver.run
        emit_mapped_files
        emit('done')
      end

      def emit_mapped_files
        emit('mapped', *Wire.mapped_files('/proc/self/maps'))
      end

      def loading(name)
        emit('loading', name)
        yield
        loaded(nil)
      rescue Exception => error
        raise if SignalException === error || Process.pid != @pid
        loaded(error)
      end

      # A file may leave early by a successful exit.
      def loaded(error)
        if error && !(SystemExit === error && error.success?)
          emit('error', error.class, load_message(error), *own_frames(error.backtrace))
        end
        test_finished(0)
      end

      # A main script with a syntax error also ends this way, once the interpreter has printed it.
      def load_message(error)
        return error.message unless SystemExit === error && error.message == 'exit'
        "the file ended with status #{error.status} (see standard error)"
      end

      # The gem's exit handlers are skipped: they would take this for the end of the whole run.
      def stop(reason, backtrace)
        GC.stress_interval = 0 if @stress > 0
        emit_mapped_files
        emit('stopped', reason, *own_frames(backtrace))
        exit!(1)
      end

      def reason_for(exception)
        return "the test called exit(#{exception.status})" if SystemExit === exception
        "#{exception.class}: #{exception.message}"
      end
    end
  end
end
