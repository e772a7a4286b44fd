require 'test/unit/collector'
require 'test/unit/testcase'

module Test
  module Unit
    module Collector
      # Gathers every subclass of TestCase that has been defined.
      class ObjectSpace
        include Collector

        NAME = 'collected from the ObjectSpace'

        def initialize(source = ::ObjectSpace)
          @source = source
        end

        def collect(name = NAME)
          classes = []
          @source.each_object(Class) { |type| classes << type if TestCase > type }
          whole = TestSuite.new(name)
          sort(classes.map { |type| type.suite }).each { |suite| add_suite(whole, suite) }
          whole
        end
      end
    end
  end
end
