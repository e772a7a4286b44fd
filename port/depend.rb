module Rbshim
  module Port
    # A depend file names Ruby's headers where 1.8 kept them, and make stops at the first that is
    # missing. mkmf already makes every object depend on them, so they are dropped.
    class Depend
      HEADER = %r{\$[(\{](?:hdrdir|topdir|archdir)[)\}]/(?!ruby\.h)\w+\.h}n
      SEPARATOR = /(?:[ \t]|\\\r?\n)*/n

      attr_reader :path

      def initialize(path, original)
        @path, @original = path, original
      end

      def text
        @original.gsub(/^[^#\t\n](?:\\\r?\n|[^\n])*/n) do |rule|
          rule.gsub(/#{SEPARATOR}#{HEADER}/n, '')
        end
      end
    end
  end
end
