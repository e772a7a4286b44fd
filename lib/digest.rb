# Message digests. An algorithm supplies update, finish, reset and block_length, and this file
# builds the rest on them.
require 'digest.so'

module Digest
  def hexencode(bytes)
    String.new(bytes).unpack('H*').first
  end
  module_function :hexencode

  # Digest::MD5 and the others load themselves when they are first named.
  def self.const_missing(name)
    feature = name.to_s =~ /\ASHA(256|384|512)\z/ ? 'digest/sha2' : "digest/#{name.to_s.downcase}"
    begin
      require feature
    rescue LoadError
      raise LoadError, "library not found for class Digest::#{name} -- #{feature}"
    end
    const_defined?(name) ? const_get(name) : super
  end

  module Instance
    def update(_bytes)
      unimplemented 'update'
    end
    alias << update

    def reset
      unimplemented 'reset'
    end

    def block_length
      unimplemented 'block_length'
    end

    def digest_length
      digest.size
    end

    def length
      digest_length
    end
    alias size length

    def new
      clone.reset
    end

    # With a message, this is the digest of that message alone, and the state is reset.
    def digest(*message)
      return clone.__send__(:finish) if message.empty?
      reset
      update(*message)
      digest!
    end

    def digest!
      result = finish
      reset
      result
    end

    def hexdigest(*message)
      Digest.hexencode(digest(*message))
    end

    def hexdigest!
      Digest.hexencode(digest!)
    end

    def file(path)
      File.open(path, 'rb') do |file|
        update(file.read(65_536)) until file.eof?
      end
      self
    end

    def ==(other)
      other.is_a?(Instance) ? digest == other.digest : to_s == String.new(other)
    end

    def to_s
      hexdigest
    end

    def inspect
      "#<#{self.class}: #{hexdigest}>"
    end

    private

    def finish
      unimplemented 'finish'
    end

    def unimplemented(name)
      raise "#{self.class} does not implement #{name}()"
    end
  end

  class Class
    # Any arguments after the message are for +new+.
    def self.digest(*arguments)
      raise ArgumentError, 'no data given' if arguments.empty?
      message = String.new(arguments.shift)
      new(*arguments).digest(message)
    end

    def self.hexdigest(*arguments)
      Digest.hexencode(digest(*arguments))
    end

    def self.file(path)
      new.file(path)
    end
  end
end

def Digest(name)
  Digest.const_get(name)
end
