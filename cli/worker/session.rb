module Rbshim
  module Worker
    # What a test process does whatever its framework is. A driver supplies #prepare, #run and
    # #disable_autorun.
    class Session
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

      def run(driver)
        driver.prepare
        load_files
        driver.run
        emit('mapped', *Wire.mapped_files('/proc/self/maps'))
        emit('done')
      rescue Exception => exception
        raise unless Process.pid == @pid
        stop(exception)
      ensure
        driver.disable_autorun
      end

      def test_started(kind, group, name, position)
        emit('started', kind, group, name, position)
        GC.stress_interval = @stress if @stress > 0
      end

      def test_finished(assertions)
        GC.stress_interval = 0 if @stress > 0
        emit('finished', assertions)
      end

      # A process that a test forked stays silent.
      def emit(*fields)
        @events.write(Wire.encode(fields)) if Process.pid == @pid
      end

      private

      # Another Ruby cannot load the recorder, and reports its crashes itself.
      def record_crashes
        return unless GC.respond_to?(:stress_interval=)
        require CRASH_RECORDER
        CrashRecorder.arm(*@job['crash_files'])
      end

      def load_files
        # A file that is run alone may guard its tests with `if __FILE__ == $0`.
        $0 = @job['files'].first if @job['files'].size == 1
        @job['requires'].each { |library| loading(library) { require library } }
        @job['files'].each { |file| loading(file) { load file } }
        emit('mapped', *Wire.mapped_files('/proc/self/maps'))
      end

      def loading(name)
        emit('loading', name)
        begin
          yield
        rescue SignalException
          raise
        rescue Exception => error
          raise unless Process.pid == @pid
          left_early = SystemExit === error && error.success?
          emit('error', error.class, error.message, *backtrace_of(error)) unless left_early
        end
        emit('finished', 0)
      end

      # The gem's exit handlers are skipped: they would take this for the end of the whole run.
      def stop(exception)
        GC.stress_interval = 0 if @stress > 0
        reason = "#{exception.class}: #{exception.message}"
        reason = "the test called exit(#{exception.status})" if SystemExit === exception
        emit('mapped', *Wire.mapped_files('/proc/self/maps'))
        emit('stopped', reason, *backtrace_of(exception))
        exit!(1)
      end

      def backtrace_of(exception)
        frames = (exception.backtrace || []).take_while { |frame| frame.index(OWN_FOLDER) != 0 }
        frames.reject { |frame| frame.include?('/lib/test/unit/') }
      end
    end
  end
end
