# The part of OpenSSL that gems use for salts and signatures: random bytes, digests and HMAC. Ruby
# 1.8's own extension does not compile against OpenSSL 3, so --stdlib cannot supply it.
require 'digest'
require 'rbshim/partial_library'
require 'securerandom'

module OpenSSL
  extend Rbshim::PartialLibrary

  class OpenSSLError < StandardError; end

  module Random
    def random_bytes(length)
      SecureRandom.random_bytes(length.to_int)
    end
    alias pseudo_bytes random_bytes

    # The operating system's generator needs no seed.
    def seed(bytes)
      bytes
    end

    module_function :random_bytes, :pseudo_bytes, :seed
  end

  class Digest < ::Digest::Class
    ALGORITHMS = { 'MD5' => :MD5, 'RIPEMD160' => :RMD160, 'SHA1' => :SHA1, 'SHA256' => :SHA256,
                   'SHA384' => :SHA384, 'SHA512' => :SHA512 } # :nodoc:

    def self.digest(name, message)
      Digest.new(name, message).digest
    end

    attr_reader :name

    # +algorithm+ is a name or another digest.
    def initialize(algorithm, message = nil)
      @name = (algorithm.kind_of?(OpenSSL::Digest) ? algorithm.name : algorithm.to_str).upcase
      raise "Unsupported digest algorithm (#{algorithm})." unless ALGORITHMS.key?(@name)
      @state = ::Digest.const_get(ALGORITHMS[@name]).new
      update(message) if message
    end

    def initialize_copy(_original)
      @state = @state.dup
    end

    def update(message)
      tap { @state.update(message) }
    end
    alias << update

    def reset
      tap { @state.reset }
    end

    def block_length
      @state.block_length
    end

    # The older name of this class.
    class Digest < self; end

    ALGORITHMS.each_key do |name|
      const_set(name, Class.new(self)).class_eval do
        define_method(:initialize) { |*message| super(name, *message) }

        def self.digest(message)
          new(message).digest
        end
      end
    end

    private

    def finish
      @state.digest
    end
  end

  # RFC 2104.
  class HMAC
    INNER_PAD = 0x36
    OUTER_PAD = 0x5c

    def self.digest(algorithm, key, message)
      new(key, algorithm).update(message).digest
    end

    def self.hexdigest(algorithm, key, message)
      new(key, algorithm).update(message).hexdigest
    end

    def initialize(key, algorithm)
      @inner = Digest.new(algorithm)
      key = Digest.digest(algorithm, key) if key.size > @inner.block_length
      @key = key.ljust(@inner.block_length, "\0")
      reset
    end

    def initialize_copy(_original)
      @inner = @inner.dup
    end

    def update(message)
      tap { @inner.update(message) }
    end
    alias << update

    def reset
      tap { @inner.reset.update(padded_key(INNER_PAD)) }
    end

    def digest
      Digest.digest(@inner, padded_key(OUTER_PAD) + @inner.digest)
    end

    def hexdigest
      digest.unpack('H*').first
    end
    alias to_s hexdigest
    alias inspect hexdigest

    private

    def padded_key(pad)
      @key.unpack('C*').map { |byte| byte ^ pad }.pack('C*')
    end
  end

  class << self
    private

    def absent_constants
      %w[ASN1 BN Cipher Config Engine Netscape OCSP PKCS5 PKCS7 PKCS12 PKey SSL X509]
    end

    def advice_on_absence
      "rbshim has only OpenSSL's Random, Digest and HMAC"
    end
  end
end
