require 'cli/options'

module Rbshim
  module Port
    # The options of `port`. Those of `test` say how --verify runs the tests.
    class Options < Rbshim::Options
      OWN = [
        ['--write',  nil,      :write,  'change the files, and print no diff'],
        ['--verify', '[RUBY]', :target, "compare the tests' results on RUBY (ruby) and on rbshim"]
      ].map { |row| Option.new(*row) }

      # The others concern rbshim's collector, or a report that `port` does not make.
      INHERITED = (BUILD + TEST).reject do |option|
        [:stress, :verify, :junit].include?(option.handler)
      end

      attr_reader :ruby

      def initialize
        super(OWN + INHERITED)
        @write, @ruby = false, nil
      end

      def write?
        @write
      end

      private

      # RUBY may also be the next word, if that cannot be DIR or a test FILE.
      def take_option(word, words)
        is_ruby = word == '--verify' && words.any? && words.first !~ /\A-|\.rb\z|\*/ &&
                  !File.directory?(words.first)
        super(is_ruby ? "#{word}=#{words.shift}" : word, words)
      end

      def write
        @write = true
      end

      def target(ruby = 'ruby')
        @ruby = ruby
      end
    end
  end
end
