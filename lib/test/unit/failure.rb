module Test
  module Unit
    # An assertion that did not hold.
    class Failure
      SINGLE_CHARACTER = 'F'

      attr_reader :test_name, :location, :message

      def initialize(test_name, location, message)
        @test_name = test_name
        @location = location
        @message = message
      end

      def single_character_display
        SINGLE_CHARACTER
      end

      def short_display
        "#{test_name}: #{message.split("\n").first}"
      end

      def long_display
        "Failure:\n#{test_name}#{place}:\n#{message}"
      end

      def to_s
        long_display
      end

      private

      def place
        return " [#{location.first.sub(/:in `.*\z/n, '')}]" if location.size == 1
        "\n    [#{location.join("\n     ")}]"
      end
    end
  end
end
