module Test
  module Unit
    # What collectors share: choosing tests with filters.
    module Collector
      # A filter is given a test. The first that answers true or false decides; nil has no opinion.
      def filter=(filters)
        @filters = Array(filters)
      end

      def include?(test)
        (@filters ||= []).each do |filter|
          verdict = filter.call(test)
          return !!verdict unless verdict.nil?
        end
        true
      end

      # Adds what the filters leave of +suite+ to +destination+.
      def add_suite(destination, suite)
        suite.tests.delete_if { |test| !include?(test) }
        destination << suite unless suite.size == 0
      end

      def sort(suites)
        suites.sort_by { |suite| suite.name.to_s }
      end
    end
  end
end
