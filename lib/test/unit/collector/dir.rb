require 'test/unit/collector/objectspace'

module Test
  module Unit
    module Collector
      # Loads the test files in some folders, then gathers their test cases.
      class Dir < ObjectSpace
        attr_reader :pattern, :exclude
        attr_accessor :base

        def initialize
          super()
          @pattern = [/\btest_.*\.rb\z/n]
          @exclude = []
          @base = nil
        end

        def collect(*paths)
          paths << '.' if paths.empty?
          paths.each { |path| visit(File.expand_path(path, base), true) }
          super(paths.size == 1 ? File.basename(paths.first) : "[#{paths.join(', ')}]")
        end

        private

        def visit(path, named)
          if File.directory?(path)
            children = ::Dir.entries(path).sort.reject { |name| name[0, 1] == '.' }
            children.each { |name| visit(File.join(path, name), false) }
          elsif named || wanted?(path)
            $LOAD_PATH.unshift(File.dirname(path)) unless $LOAD_PATH.include?(File.dirname(path))
            require path
          end
        end

        def wanted?(path)
          pattern.any? { |wanted| wanted =~ path } && exclude.all? { |unwanted| unwanted !~ path }
        end
      end
    end
  end
end
