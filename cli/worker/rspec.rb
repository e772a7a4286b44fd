module Rbshim
  module Worker
    # Runs RSpec 1 examples, and is the formatter that RSpec reports them to.
    class RSpec
      # RSpec's own command line is not used, and would need optparse, drb and socket.
      UNUSED_FEATURES = %w[spec/runner/option_parser.rb spec/runner/drb_command_line.rb]

      def initialize(session)
        @session = session
        @positions = {}
        @options = @group = @running = nil
      end

      def prepare
        $LOADED_FEATURES.concat(UNUSED_FEATURES)
        $KCODE = 'u' if RUBY_VERSION < '1.9' # as the spec command does
        require 'spec'
        @options = Spec::Runner::Options.new(STDERR, STDOUT)
        @options.argv = []
        @options.formatters.replace([self])
        Spec::Runner.use(@options)
      end

      def run
        @options.example_groups.each { |group| prune(group) }
        @options.run_examples
      end

      def disable_autorun
        def (Spec::Runner).run; true; end if @options
        Test::Unit.run = true if defined?(Test::Unit.run?)
      end

      def example_group_started(group)
        @group = group.description
      end
      alias add_example_group example_group_started

      def example_started(example)
        @running = example
        @session.test_started('example', @group, example.description || 'example',
                              @positions.fetch(example.__id__, @session.position + @positions.size))
      end

      def example_passed(_example)
        finish
      end

      def example_pending(_example, reason, *)
        @session.emit('pending', reason)
        finish
      end

      # This is also how a before(:all) or after(:all) block fails, with no example running.
      def example_failed(_example, _number, failure)
        error = failure.exception
        kind = failure.expectation_not_met? ? 'failure' : 'error'
        frames = @session.own_frames(error.backtrace)
        text = ["#{kind.capitalize}:", failure.header, error.message,
                *frames.map { |frame| "    #{frame}" }].join("\n")
        @session.emit('fault', kind, error.class, error.message, text)
        finish
      end

      %w[start start_dump dump_failure dump_pending dump_summary close].each do |event|
        define_method(event) { |*| }
      end

      private

      def prune(group)
        examples_of(group).delete_if do |example|
          name = example.description.to_s
          position = @session.next_position(name, "#{group.description} #{name}")
          @positions[example.__id__] = position if position
          position.nil?
        end
      end

      # Before RSpec 1.2, a group held the examples themselves.
      def examples_of(group)
        group.send(group.respond_to?(:example_proxies, true) ? :example_proxies : :example_objects)
      end

      def finish
        @session.test_finished(0) if @running
        @running = nil
      end
    end
  end
end
