# The ftp scheme of RFC 1738.
require 'uri/generic'

module URI
  class FTP < Generic
    DEFAULT_PORT = 21
    COMPONENT = [:scheme, :userinfo, :host, :port, :path, :typecode].freeze
    TYPECODE = %w[a i d].freeze
    TYPECODE_PREFIX = ';type='.freeze

    def self.generic_parts(parts)
      type = parts[:typecode] && parts[:typecode].sub(/\A(?:#{TYPECODE_PREFIX})?/, TYPECODE_PREFIX)
      super.merge(:path => "/#{parts[:path].to_s.sub(%r{\A/}, '%2F')}#{type}")
    end
    private_class_method :generic_parts

    def initialize(*components)
      super
      @path, @typecode = @path && @path.split(TYPECODE_PREFIX, 2)
      @path ||= '' unless @opaque
      check_typecode(@typecode) if @typecode && components[Generic::COMPONENT.size]
    end

    checked_accessor :typecode

    # Relative to the login directory, unless it is written with a leading %2F.
    def path
      @path && @path.sub(%r{\A/}, '').sub(/\A%2F/i, '/')
    end

    private

    def path_query
      @typecode ? super.sub(/(?=\?)|\z/, TYPECODE_PREFIX + @typecode) : super
    end

    def check_typecode(value)
      return if TYPECODE.include?(value)
      raise InvalidComponentError, "bad typecode(expected #{TYPECODE.join(', ')}): #{value}"
    end
  end

  @@schemes['FTP'] = FTP
end
