require 'digest'
require 'digest/sha2.so'

module Digest
  # The SHA-2 algorithm that has a given number of bits.
  class SHA2 < Digest::Class
    def initialize(bits = 256)
      algorithm = { 256 => SHA256, 384 => SHA384, 512 => SHA512 }[bits]
      raise ArgumentError, "unsupported bit length: #{bits}" unless algorithm
      @state = algorithm.new
    end

    def initialize_copy(_original)
      @state = @state.clone
    end

    def update(bytes)
      @state.update(bytes)
      self
    end
    alias << update

    def reset
      @state.reset
      self
    end

    def block_length
      @state.block_length
    end

    def digest_length
      @state.digest_length
    end

    def inspect
      "#<#{self.class}:#{digest_length * 8} #{hexdigest}>"
    end

    private

    def finish
      @state.digest!
    end
  end
end
