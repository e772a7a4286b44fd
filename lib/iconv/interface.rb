# Iconv's exceptions and class methods. iconv.so loads this file. It is not named iconv.rb, which
# would hide another iconv.so later in the load path.

class Iconv
  # +success+ is what was converted before the failure, and +failed+ what was not.
  module Failure
    attr_reader :success, :failed

    def initialize(message, success, failed)
      super(message)
      @success, @failed = success, failed
    end

    def inspect
      "#<#{self.class}: #{success.inspect}, #{failed.inspect}>"
    end
  end

  class InvalidEncoding < ArgumentError; include Failure; end
  class IllegalSequence < ArgumentError; include Failure; end
  class InvalidCharacter < ArgumentError; include Failure; end
  class OutOfRange < RuntimeError; include Failure; end
  class BrokenLibrary < RuntimeError; include Failure; end

  class << self
    # From the names that programs use, in lower case, to those that the C library knows.
    def charset_map
      @@charset_map ||= {}
    end

    def open(to, from)
      converter = new(to, from)
      return converter unless block_given?
      begin
        yield converter
      ensure
        converter.close
      end
    end

    # Converts the texts as one stream. What ends its shift state, if anything, is one more element.
    def iconv(to, from, *texts)
      open(to, from) do |converter|
        results = []
        begin
          texts.each { |text| results << converter.iconv(text) }
        rescue Failure => error
          rest = texts[results.size + 1..-1]
          raise error.class.new(error.message, results << error.success, [error.failed] + rest)
        end
        ending = converter.close
        ending.empty? ? results : results << ending
      end
    end

    def conv(to, from, text)
      iconv(to, from, text).inject { |whole, piece| whole << piece }
    rescue IllegalSequence, InvalidCharacter => error
      raise error.class.new(error.message, error.success.first, error.failed)
    end
  end
end
