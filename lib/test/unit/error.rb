require 'test/unit/util/backtracefilter'

module Test
  module Unit
    # An exception that escaped from a test.
    class Error
      include Util::BacktraceFilter

      SINGLE_CHARACTER = 'E'

      attr_reader :test_name, :exception

      def initialize(test_name, exception)
        @test_name = test_name
        @exception = exception
      end

      def single_character_display
        SINGLE_CHARACTER
      end

      def message
        "#{exception.class.name}: #{exception.message}"
      end

      def short_display
        "#{test_name}: #{message.split("\n").first}"
      end

      def long_display
        frames = filter_backtrace(exception.backtrace).map { |frame| "    #{frame}" }
        ['Error:', "#{test_name}:", message, frames].join("\n")
      end

      def to_s
        long_display
      end
    end
  end
end
