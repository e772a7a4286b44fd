module Test
  module Unit
    # A named list of tests and of other suites.
    class TestSuite
      STARTED = "#{name}::STARTED"
      FINISHED = "#{name}::FINISHED"

      attr_reader :name, :tests

      def initialize(name = 'Unnamed TestSuite')
        @name = name
        @tests = []
      end

      # Yields a channel and a name as each suite and each test starts and finishes.
      def run(result, &progress)
        yield STARTED, name
        tests.each { |test| test.run(result, &progress) }
        yield FINISHED, name
      end

      def <<(test)
        tests << test
        self
      end

      def delete(test)
        tests.delete(test)
      end

      def size
        tests.inject(0) { |total, test| total + test.size }
      end

      def empty?
        tests.empty?
      end

      def to_s
        name
      end

      def ==(other)
        other.kind_of?(self.class) && name == other.name && tests == other.tests
      end
    end
  end
end
