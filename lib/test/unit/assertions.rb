require 'test/unit/assertionfailederror'
require 'test/unit/assertions/complaints'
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
        _claim(:true, message, value) { value }
      end

      def flunk(message = 'Flunked')
        assert_block(build_message(message)) { false }
      end

      def assert_equal(expected, actual, message = nil)
        _claim(:equal, message, expected, actual) { expected == actual }
      end

      def assert_not_equal(expected, actual, message = '')
        _claim(:not_equal, message, expected, actual) { expected != actual }
      end

      def assert_nil(object, message = '')
        assert_equal(nil, object, message)
      end

      def assert_not_nil(object, message = '')
        _claim(:not_nil, message, object) { !object.nil? }
      end

      def assert_same(expected, actual, message = '')
        _claim(:same, message, *_with_ids(expected, actual)) { actual.equal?(expected) }
      end

      def assert_not_same(expected, actual, message = '')
        _claim(:not_same, message, *_with_ids(expected, actual)) { !actual.equal?(expected) }
      end

      def assert_instance_of(type, object, message = '')
        _wrap_assertion do
          assert_equal(Class, type.class, 'assert_instance_of takes a Class as its first argument')
          _claim(:instance_of, message, object, type, object.class) { object.instance_of?(type) }
        end
      end

      def assert_kind_of(type, object, message = '')
        _wrap_assertion do
          assert(Module === type,
                 'The first parameter to assert_kind_of should be a kind_of Module.')
          _claim(:kind_of, message, object, type, object.class) { object.kind_of?(type) }
        end
      end

      def assert_respond_to(object, name, message = '')
        _wrap_assertion do
          _assert_method_name(name, 'method name argument to #assert_respond_to')
          _claim(:respond_to, message, object, object.class, name) { object.respond_to?(name) }
        end
      end

      def assert_operator(left, operator, right, message = '')
        _wrap_assertion do
          _assert_method_name(operator, 'operator for #assert_operator')
          _claim(:operator, message, left, AssertionMessage.literal(operator), right) do
            left.__send__(operator, right)
          end
        end
      end

      # A String pattern is matched literally.
      def assert_match(pattern, string, message = '')
        pattern = Regexp.union(pattern) if String === pattern
        _claim(:match, message, string, pattern) { string =~ pattern }
      end

      def assert_no_match(pattern, string, message = '')
        _wrap_assertion do
          assert_instance_of(Regexp, pattern,
                             'The first argument to assert_no_match should be a Regexp.')
          _claim(:no_match, message, pattern, string) { pattern !~ string }
        end
      end

      def assert_in_delta(expected, actual, delta, message = '')
        _wrap_assertion do
          distance = _float(expected, 'first float') - _float(actual, 'second float')
          limit = _float(delta, 'delta')
          assert_operator(delta, :>=, 0.0, 'The delta should not be negative')
          _claim(:in_delta, message, expected, actual, delta) { distance.abs <= limit }
        end
      end

      # +call+ is [receiver, method name, arguments...].
      def assert_send(call, message = '')
        _wrap_assertion do
          assert_instance_of(Array, call, 'assert_send requires an array of send information')
          assert(call.size >= 2, 'assert_send requires at least a receiver and a message name')
          receiver, name, *arguments = call
          _claim(:send, message, receiver, AssertionMessage.literal(name), arguments) do
            receiver.__send__(name, *arguments)
          end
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

      # Fails with the complaint of that name unless the block holds.
      def _claim(complaint, message, *values, &test)
        template = AssertionMessage::COMPLAINTS.fetch(complaint)
        assert_block(build_message(message, template, *values), &test)
      end

      def _with_ids(first, second)
        [first, first.__id__, second, second.__id__]
      end

      def _float(number, role)
        assert_respond_to(number, :to_f, "The arguments must respond to to_f; the #{role} did not")
        number.to_f
      end

      def _assert_method_name(name, role)
        _claim(:method_name, nil, name, AssertionMessage.literal(role)) do
          Symbol === name || name.respond_to?(:to_str)
        end
      end
    end
  end
end
