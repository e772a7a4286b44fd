# URI::Generic: the components of any URI, and their checks.
require 'uri/common'
require 'uri/resolution'

module URI
  class Generic
    include URI
    include Resolution

    DEFAULT_PORT = nil
    USE_REGISTRY = false
    COMPONENT = [:scheme, :userinfo, :host, :port, :registry, :path, :opaque, :query,
                 :fragment].freeze

    class << self
      def default_port
        self::DEFAULT_PORT
      end

      def component
        self::COMPONENT
      end

      def use_registry
        self::USE_REGISTRY
      end

      # From a Hash of components, or an Array of them in the order of `component`. The class of a
      # scheme takes them without the scheme.
      def build(components)
        parts = generic_parts(named_parts(components))
        new(*(parts.values_at(*Generic::COMPONENT) << true))
      end

      # The same, but escapes the components if they are not valid as they stand.
      def build2(components)
        build(components)
      rescue InvalidComponentError
        escaped = {}
        named_parts(components).each do |name, part|
          escaped[name] = part.is_a?(String) ? URI.escape(part) : part
        end
        build(escaped)
      end

      private

      def named_parts(components)
        return components.dup if components.is_a?(Hash)
        names = self == Generic ? component : component - [:scheme]
        unless components.is_a?(Array) && components.size == names.size
          raise ArgumentError,
                "expected Array of or Hash of components of #{self} (#{names.join(', ')})"
        end
        names.zip(components).inject({}) { |parts, (name, part)| parts.update(name => part) }
      end

      # Turns the components of a scheme into those of Generic.
      def generic_parts(parts)
        self == Generic ? parts : parts.merge(:scheme => name[/\w+\z/].downcase)
      end

      # Defines `name`, `name=` (which checks) and the protected `set_name` (which does not).
      def checked_accessor(*names)
        names.each do |name|
          attr_reader name unless method_defined?(name)
          define_method("#{name}=") do |value|
            send("check_#{name}", value) if value
            send("set_#{name}", value)
            value
          end
          unless method_defined?("set_#{name}")
            define_method("set_#{name}") { |value| instance_variable_set("@#{name}", value) }
          end
          protected "set_#{name}"
        end
      end
    end

    def initialize(scheme, userinfo, host, port, registry, path, opaque, query, fragment,
                   check = false)
      @scheme = @user = @password = @host = @port = @registry = nil
      @path = @opaque = @query = @fragment = nil
      parts = [scheme, userinfo, host, port, registry, path, opaque, query, fragment]
      Generic::COMPONENT.zip(parts) { |name, part| send(check ? "#{name}=" : "set_#{name}", part) }
      if @registry && !self.class.use_registry
        raise InvalidURIError,
              "the scheme #{@scheme} does not accept registry part: #{@registry} (or bad hostname?)"
      end
      @path ||= '' unless @opaque
      @port ||= default_port
    end

    def initialize_copy(original)
      instance_variables.each do |name|
        value = instance_variable_get(name)
        instance_variable_set(name, value.dup) if value.is_a?(String) || value.is_a?(Array)
      end
    end

    def userinfo
      @user && [@user, @password].compact.join(':')
    end

    # From "user:password" or [user, password]. A missing password stays as it was.
    def set_userinfo(value)
      user, password = split_userinfo(value)
      @user = user
      @password = password if password || !user
    end

    def set_port(value)
      @port = value.to_s.empty? ? nil : value.to_i
    end

    checked_accessor :user, :password, *COMPONENT

    def default_port
      self.class.default_port
    end

    def component
      self.class.component
    end

    def select(*names)
      unless (names - component).empty?
        raise ArgumentError, "expected of components of #{self.class} (#{component.join(', ')})"
      end
      names.map { |name| send(name) }
    end

    def absolute?
      !@scheme.nil?
    end
    alias absolute absolute?

    def relative?
      !absolute?
    end

    def hierarchical?
      !@path.nil?
    end

    def normalize
      dup.tap { |copy| copy.normalize! }
    end

    def normalize!
      @path = '/' if @path == ''
      @scheme &&= @scheme.downcase
      @host &&= @host.downcase
    end

    def to_s
      body = @opaque || "#{authority_text}#{path_query}"
      "#{@scheme && "#{@scheme}:"}#{body}#{@fragment && "##{@fragment}"}"
    end

    def inspect
      "#{Kernel.instance_method(:to_s).bind(self).call.chop} URL:#{self}>"
    end

    def ==(other)
      other.class == self.class && normalize.component_ary == other.normalize.component_ary
    end

    def eql?(other)
      other.class == self.class && component_ary.eql?(other.component_ary)
    end

    def hash
      component_ary.hash
    end

    def coerce(other)
      raise TypeError, "can't coerce #{other.class} into a URI" unless other.is_a?(String)
      [URI.parse(other), self]
    end

    protected

    def component_ary
      select(*component)
    end

    private

    def authority_text
      return @registry && "//#{@registry}" unless @host
      "//#{userinfo && "#{userinfo}@"}#{@host}#{":#{@port}" if @port && @port != default_port}"
    end

    def path_query
      @query ? "#{@path}?#{@query}" : @path
    end

    def split_userinfo(value)
      value.is_a?(String) ? value.split(':', 2) : value
    end

    def check_syntax(name, value, pattern)
      return if pattern =~ value.to_s
      raise InvalidComponentError, "bad component(expected #{name} component): #{value}"
    end

    def check_in_server(name, value, pattern)
      raise InvalidURIError, "can not set #{name} with registry or opaque" if @registry || @opaque
      check_syntax(name, value, pattern)
    end

    def check_scheme(value)
      check_syntax('scheme', value, SCHEME)
    end

    def check_userinfo(value)
      split_userinfo(value).compact.each { |part| check_user(part) }
    end

    def check_user(value)
      check_in_server('user', value, USERINFO)
    end

    def check_password(value)
      check_in_server('password', value, USERINFO)
      raise InvalidURIError, 'password component depends user component' unless @user
    end

    def check_host(value)
      check_in_server('host', value, HOST)
    end

    def check_port(value)
      check_in_server('port', value, PORT)
    end

    def check_registry(value)
      raise InvalidURIError, 'can not set registry with host, port, or userinfo' if @host || @user
      check_syntax('registry', value, REGISTRY)
    end

    def check_path(value)
      raise InvalidURIError, 'path conflicts with opaque' if @opaque
      return if value.empty? || (relative? && REL_PATH =~ value)
      check_syntax(absolute? ? 'absolute path' : 'relative path', value, ABS_PATH)
    end

    def check_opaque(value)
      if @host || @port || @user || @path
        raise InvalidURIError, 'can not set opaque with host, port, userinfo or path'
      end
      check_syntax('opaque', value, OPAQUE)
    end

    def check_query(value)
      raise InvalidURIError, 'query conflicts with opaque' if @opaque
      check_syntax('query', value, QUERY)
    end

    def check_fragment(value)
      check_syntax('fragment', value, FRAGMENT)
    end
  end
end
