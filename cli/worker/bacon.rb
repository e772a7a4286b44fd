module Rbshim
  module Worker
    # Follows Bacon, which runs each specification as soon as it has read it.
    class Bacon
      def initialize(session)
        @session = session
        @groups = []
      end

      def prepare
        require 'bacon'
        driver = self
        output = class << ::Bacon; self; end
        [:handle_specification, :handle_requirement].each do |event|
          output.send(:define_method, event) { |name, &block| driver.send(event, name, &block) }
        end
        [:summary_on_exit, :summary_at_exit].each { |name| output.send(:define_method, name) {} }
      end

      def run; end

      def disable_autorun; end

      def handle_specification(name)
        @groups.push(name)
        yield
      ensure
        @groups.pop
      end

      # The block runs the specification, and returns its verdict: empty if it passed.
      def handle_requirement(name)
        group = @groups.join(' ')
        position = @session.next_position(name, "#{group} #{name}") or return
        before = ::Bacon::Counter[:requirements]
        ::Bacon::ErrorLog.replace('')
        @session.test_started('example', group, name, position)
        report("#{group} #{name}", yield)
        @session.test_finished(::Bacon::Counter[:requirements] - before)
        @session.resume_main_script
      end

      private

      def report(title, verdict)
        return if verdict.empty?
        lines = ::Bacon::ErrorLog.strip.split("\n")
        frames, message = lines.partition { |line| line =~ /\A\t/ }
        type, text = message.join("\n").split(': ', 2)
        return @session.emit('pending', text) if verdict == 'MISSING'
        kind = verdict == 'FAILED' ? 'failure' : 'error'
        @session.fault(kind, type, title, text, frames.map { |frame| frame.strip })
      end
    end
  end
end
