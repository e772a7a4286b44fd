require 'test/unit/assertionfailederror'
require 'test/unit/assertions/message'
require 'test/unit/assertions/control_flow'

module Test
  module Unit
    # The assertions about values. Each one ends in assert_block, which suites override, and each
    # counts once however many others it calls.
    module Assertions
      def self.use_pp=(flag)
        AssertionMessage.use_pp = flag
      end

      def assert_block(message = 'assert_block failed.')
        _wrap_assertion { raise AssertionFailedError, message.to_s unless yield }
      end

      def assert(value, message = nil)
        return flunk('assert should not be called with a block') if block_given?
        assert_block(build_message(message, '<?> is not true.', value)) { value }
      end

      def flunk(message = 'Flunked')
        assert_block(build_message(message)) { false }
      end

      def assert_equal(expected, actual, message = nil)
        text = build_message(message, "<?> expected but was\n<?>.", expected, actual)
        assert_block(text) { expected == actual }
      end

      def assert_not_equal(expected, actual, message = '')
        text = build_message(message, "<?> expected to be != to\n<?>.", expected, actual)
        assert_block(text) { expected != actual }
      end

      def assert_nil(object, message = '')
        assert_equal(nil, object, message)
      end

      def assert_not_nil(object, message = '')
        assert_block(build_message(message, '<?> expected to not be nil.', object)) { !object.nil? }
      end

      def assert_same(expected, actual, message = '')
        text = build_message(message, "<?>\nwith id <?> expected to be equal\\? to\n" \
                                      "<?>\nwith id <?>.",
                             expected, expected.__id__, actual, actual.__id__)
        assert_block(text) { actual.equal?(expected) }
      end

      def assert_not_same(expected, actual, message = '')
        text = build_message(message, "<?>\nwith id <?> expected to not be equal\\? to\n" \
                                      "<?>\nwith id <?>.",
                             expected, expected.__id__, actual, actual.__id__)
        assert_block(text) { !actual.equal?(expected) }
      end

      def assert_instance_of(type, object, message = '')
        _wrap_assertion do
          assert_equal(Class, type.class, 'assert_instance_of takes a Class as its first argument')
          text = build_message(message, "<?> expected to be an instance of\n<?> but was\n<?>.",
                               object, type, object.class)
          assert_block(text) { object.instance_of?(type) }
        end
      end

      def assert_kind_of(type, object, message = '')
        _wrap_assertion do
          assert(Module === type,
                 'The first parameter to assert_kind_of should be a kind_of Module.')
          text = build_message(message, "<?>\nexpected to be kind_of\\?\n<?> but was\n<?>.",
                               object, type, object.class)
          assert_block(text) { object.kind_of?(type) }
        end
      end

      def assert_respond_to(object, name, message = '')
        _wrap_assertion do
          _assert_method_name(name, 'method name argument to #assert_respond_to')
          text = build_message(message, "<?>\nof type <?>\nexpected to respond_to\\?<?>.",
                               object, object.class, name)
          assert_block(text) { object.respond_to?(name) }
        end
      end

      def assert_operator(left, operator, right, message = '')
        _wrap_assertion do
          _assert_method_name(operator, 'operator for #assert_operator')
          text = build_message(message, "<?> expected to be\n?\n<?>.",
                               left, AssertionMessage.literal(operator), right)
          assert_block(text) { left.__send__(operator, right) }
        end
      end

      # A String pattern is matched literally.
      def assert_match(pattern, string, message = '')
        pattern = Regexp.new(Regexp.escape(pattern)) if String === pattern
        text = build_message(message, "<?> expected to be =~\n<?>.", string, pattern)
        assert_block(text) { string =~ pattern }
      end

      def assert_no_match(pattern, string, message = '')
        _wrap_assertion do
          assert_instance_of(Regexp, pattern,
                             'The first argument to assert_no_match should be a Regexp.')
          text = build_message(message, "<?> expected to not match\n<?>.", pattern, string)
          assert_block(text) { pattern !~ string }
        end
      end

      def assert_in_delta(expected, actual, delta, message = '')
        _wrap_assertion do
          [[expected, 'first float'], [actual, 'second float'], [delta, 'delta']].each do |n, role|
            assert_respond_to(n, :to_f, "The arguments must respond to to_f; the #{role} did not")
          end
          assert_operator(delta, :>=, 0.0, 'The delta should not be negative')
          text = build_message(message, "<?> and\n<?> expected to be within\n<?> of each other.",
                               expected, actual, delta)
          assert_block(text) { (expected.to_f - actual.to_f).abs <= delta.to_f }
        end
      end

      # +call+ is [receiver, method name, arguments...].
      def assert_send(call, message = '')
        _wrap_assertion do
          assert_instance_of(Array, call, 'assert_send requires an array of send information')
          assert(call.size >= 2, 'assert_send requires at least a receiver and a message name')
          receiver, name, *arguments = call
          text = build_message(message, "<?> expected to respond to\n<?(?)> with a true value.",
                               receiver, AssertionMessage.literal(name), arguments)
          assert_block(text) { receiver.__send__(name, *arguments) }
        end
      end

      def build_message(head, template = nil, *parameters)
        AssertionMessage.new(head, template && template.chomp, parameters)
      end

      private

      # Whoever includes this module overrides this to keep the count.
      def add_assertion
      end

      # Counts the block as one assertion. Libraries of custom assertions call it by this name.
      def _wrap_assertion
        return yield if defined?(@_assertion_wrapped) && @_assertion_wrapped
        begin
          @_assertion_wrapped = true
          add_assertion
          yield
        ensure
          @_assertion_wrapped = false
        end
      end

      def _assert_method_name(name, role)
        template = "<?>\ngiven as the #{role} must be a Symbol or #respond_to\\?(:to_str)."
        assert_block(build_message(nil, template, name)) do
          Symbol === name || name.respond_to?(:to_str)
        end
      end
    end
  end
end
