# Random values from the operating system, fit for keys and salts.
module SecureRandom
  DEFAULT_LENGTH = 16

  class << self
    def random_bytes(length = nil)
      File.open('/dev/urandom', 'rb') { |device| device.read(length || DEFAULT_LENGTH) }
    end

    def hex(length = nil)
      random_bytes(length).unpack('H*').first
    end

    def base64(length = nil)
      [random_bytes(length)].pack('m').delete("\n")
    end

    # An Integer below a positive +limit+, or else a Float below 1.
    def random_number(limit = 0)
      return Math.ldexp(random_bits(Float::MANT_DIG), -Float::MANT_DIG) unless limit > 0
      width = limit.to_s(2).size
      loop do
        candidate = random_bits(width)
        return candidate if candidate < limit
      end
    end

    private

    def random_bits(count)
      hex((count + 7) / 8).hex >> (-count % 8)
    end
  end
end
