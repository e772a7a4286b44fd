require 'cli/suite/crash'
require 'cli/suite/results'
require 'cli/suite/watchdog'
require 'cli/support/child'
require 'cli/worker/wire'

module Rbshim
  module Suite
    # The life of one test process: starts it, follows its events, and accounts for its death.
    class Attempt
      WORKER = "#{HOME}/cli/worker"
      STREAMS = { :output => [1], :errors => [2], :events => [Wire::DESCRIPTOR_VARIABLE] }

      # The events that still count once time is up. The test that was running stays the culprit.
      LAST_WORDS = %w[mapped stopped]

      # +remainder+ is the Job that would finish this one's work, or nil.
      attr_reader :mapped_files, :remainder

      def initialize(workspace, plan, job, results, listener)
        @settings, @copy = workspace.settings, workspace.copy
        @plan, @job, @results, @listener = plan, job, results, listener
        @crash = Crash.new(workspace)
        @watchdog = Watchdog.new(@settings.timeout)
        @mapped_files, @unread = [], ''
        @current = @resumption = @remainder = @stop_reason = nil
        @stop_backtrace = []
        @done = false
      end

      def run
        status = Child.start(command, @plan.folder, environment, STREAMS) do |child|
          until child.status
            child.poll { |stream, chunk| receive(stream, chunk) }
            @watchdog.check(child)
          end
          child.status
        end
        record_death(status) unless @done && status.success? && !@watchdog.fired?
      end

      private

      # A lone file is the interpreter's main script, so it has $0, DATA and its #! line's options.
      def command
        script = @job.files.one? ? @plan.script_name(@job.files.first) : "#{WORKER}/load_files.rb"
        options = @plan.load_path.map { |folder| "-I#{folder}" }
        [@settings.test_program, "-r#{WORKER}/main.rb", options, script].flatten
      end

      def environment
        own = { Wire::JOB_VARIABLE => write_job }
        own['RBSHIM_GC_VERIFY'] = '1' if @settings.verify_heap
        @settings.environment.merge(own).merge(@settings.test_environment)
      end

      def write_job
        lists = { 'framework' => [@job.framework], 'position' => [@job.position],
                  'files' => @job.files.map { |file| @copy.path(file) },
                  'requires' => @plan.requires, 'names' => @settings.names,
                  'last_resort_path' => @plan.last_resort_path,
                  'stress' => [@settings.stress], 'crash_files' => @crash.fresh_files }
        path = File.join(@copy.entry, 'job')
        Files.write_atomically(path, lists.map { |key, list| Wire.encode([key] + list) }.join)
        path
      end

      def receive(stream, chunk)
        return @listener.gem_printed(stream, @plan.translate(chunk)) unless stream == :events
        @unread << chunk
        return unless chunk.include?("\n")
        @unread.slice!(0..@unread.rindex("\n")).each_line do |line|
          event, *fields = Wire.decode(line)
          send("on_#{event}", *fields) if !@watchdog.fired? || LAST_WORDS.include?(event)
        end
      end

      def on_loading(path)
        rest = @job.files.reject { |file| @copy.path(file) == path }
        begin_outcome(Outcome.new('step', 'loading', @plan.translate(path)))
        return if rest.empty? || rest == @job.files
        @resumption = Job.new(@job.framework, rest, @job.position)
      end

      def on_started(kind, group, name, position)
        begin_outcome(Outcome.new(kind, group, name))
        return if @job.framework == 'script'
        @resumption = Job.new(@job.framework, @job.files, position.to_i + 1)
      end

      def on_fault(kind, type, message, text)
        outside = @current.nil?
        begin_step('outside any test') if outside
        @current.faults << Fault.new(kind, type, @plan.translate(message), @plan.translate(text))
        finish_outcome if outside
      end

      def on_error(type, message, *backtrace)
        frames = backtrace.map { |frame| @plan.translate(frame) }
        @current.add_error(type, "#{type}: #{@plan.translate(message)}", frames)
      end

      def on_pending(reason)
        @current.pending = reason
      end

      def on_finished(assertions)
        @current.assertions = assertions.to_i
        @resumption = nil unless @current.test?
        finish_outcome
      end

      def on_mapped(*files)
        @mapped_files |= files
      end

      def on_stopped(reason, *backtrace)
        @stop_reason = reason
        @stop_backtrace = backtrace.map { |frame| @plan.translate(frame) }
      end

      def on_done
        @done = true
        @resumption = nil
      end

      def begin_step(name)
        begin_outcome(Outcome.new('step', '', name))
      end

      def begin_outcome(outcome)
        finish_outcome if @current
        @current = outcome
        @started = Time.now
        @watchdog.reset
        @listener.outcome_started(outcome)
      end

      def finish_outcome
        outcome, @current = @current, nil
        outcome.seconds = Time.now - @started
        @watchdog.reset
        @listener.outcome_finished(outcome) if @results.add(outcome)
      end

      def record_death(status)
        begin_step(@done ? 'after the last test' : 'outside any test') unless @current
        type, message, frames = cause_of_death(status)
        @current.add_error(type, message, frames + @stop_backtrace)
        @mapped_files |= @crash.mapped_files
        @remainder = @resumption
        finish_outcome
      end

      def cause_of_death(status)
        if @watchdog.fired?
          text = format('timed out after %g seconds', @settings.timeout)
          @crash.describe('hang', text, @stop_backtrace.any?)
        elsif status.signaled? && !@stop_reason
          @crash.describe('crash', @crash.signal_text(status.termsig))
        else
          ['exit', @stop_reason || "the test process exited with status #{status.exitstatus}", []]
        end
      end
    end
  end
end
