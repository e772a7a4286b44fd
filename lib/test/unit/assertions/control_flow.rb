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
          template = "<?> exception expected but #{raised ? "was\n?" : 'none was thrown.'}"
          values = raised ? [expected.label, raised] : [expected.label]
          assert_block(build_message(expected.message, template, *values)) do
            raised && expected.include?(raised)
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
            assert_block(build_message(unwanted.message, "Exception raised:\n?", raised)) { false }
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
          text = build_message(message, "<?> expected to be thrown but\n<?> was thrown.",
                               tag, stray)
          assert_block(text) { !stray }
          assert_block(build_message(message, '<?> should have been thrown.', tag)) { !returned }
        end
      end

      def assert_nothing_thrown(message = '', &block)
        _wrap_assertion do
          assert(block_given?, 'Should have passed a block to assert_nothing_thrown')
          stray = _uncaught_tag(&block)
          text = build_message(message, '<?> was thrown when nothing was expected.', stray)
          assert_block(text) { !stray }
        end
      end

      private

      def _exception_list(arguments)
        list = ExceptionList.new(arguments)
        assert(nil, "Should expect a class of exception, #{list.misfit}") if list.misfit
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
