module Test
  module Unit
    # The assertions about what a block raises or throws.
    module Assertions
      # The exceptions that an assertion names. A class matches only its direct instances, as in
      # 1.8; a module matches whatever includes it.
      class ExceptionList
        attr_reader :types, :message

        # Takes an assertion's arguments: the types, then perhaps a message.
        def initialize(arguments)
          @types = arguments.dup
          @message = Module === @types.last ? '' : @types.pop
        end

        def include?(exception)
          @types.any? { |type| Class === type ? exception.instance_of?(type) : type === exception }
        end

        def misfit
          @types.find { |type| Class === type ? !(type <= Exception) : !(Module === type) }
        end

        def label
          @types.size == 1 ? @types.first : @types
        end
      end

      # Returns the exception.
      def assert_raise(*arguments)
        _wrap_assertion do
          expected = _exception_list(arguments)
          raised = _exception_from { yield }
          _claim(:none_raised, expected.message, expected.label) { false } unless raised
          _claim(:other_raised, expected.message, expected.label, raised) do
            expected.include?(raised)
          end
          raised
        end
      end

      def assert_raises(*arguments, &block)
        assert_raise(*arguments, &block)
      end

      # When types are named, any other exception passes through and is the test's error.
      def assert_nothing_raised(*arguments)
        _wrap_assertion do
          unwanted = _exception_list(arguments)
          begin
            yield
          rescue Exception => raised
            any = unwanted.types.empty? && !raised.instance_of?(AssertionFailedError)
            raise unless any || unwanted.include?(raised)
            _claim(:raised, unwanted.message, raised) { false }
          end
          nil
        end
      end

      def assert_throws(tag, message = '', &block)
        _wrap_assertion do
          assert_instance_of(Symbol, tag, 'assert_throws expects the symbol that should be ' \
                                          'thrown for its first argument')
          assert_block('Should have passed a block to assert_throws.') { block }
          returned = false
          stray = _uncaught_tag { catch(tag) { block.call; returned = true } }
          _claim(:other_thrown, message, tag, stray) { !stray }
          _claim(:none_thrown, message, tag) { !returned }
        end
      end

      def assert_nothing_thrown(message = '', &block)
        _wrap_assertion do
          assert(block_given?, 'Should have passed a block to assert_nothing_thrown')
          stray = _uncaught_tag(&block)
          _claim(:thrown, message, stray) { !stray }
        end
      end

      private

      def _exception_list(arguments)
        list = ExceptionList.new(arguments)
        misfit = list.misfit or return list
        verdict = Class === misfit && misfit <= Exception
        assert(verdict, "Should expect a class of exception, #{misfit}")
        list
      end

      def _exception_from
        yield
        nil
      rescue Exception => exception
        exception
      end

      # A throw that nothing catches is a NameError in the main thread and a ThreadError elsewhere.
      def _uncaught_tag
        yield
        nil
      rescue NameError, ThreadError => error
        name = error.message[/\Auncaught throw `(.+)'( in thread \S+)?\z/n, 1]
        name ? name.to_sym : raise
      end
    end
  end
end
