# Resolving a relative reference against a base, and finding the reference between two URIs.
module URI
  module Resolution
    def merge(reference)
      reference = uri_from(reference)
      return reference if reference.absolute?
      raise BadURIError, 'both URI are relative' if relative?
      dup.follow(reference)
    end
    alias + merge

    def merge!(reference)
      merged = merge(reference)
      return if merged == self
      raise ArgumentError, "expected #{self.class} object" unless merged.instance_of?(self.class)
      merged.instance_variables.each do |name|
        instance_variable_set(name, merged.instance_variable_get(name))
      end
      self
    end

    # The shortest reference that leads from `base` to this URI.
    def route_from(base)
      base = uri_from(base)
      [self, base].each { |uri| raise BadURIError, "relative URI: #{uri}" if uri.relative? }
      return self unless scheme.downcase == base.scheme.downcase
      return reference_to(nil, nil) if opaque && opaque == base.opaque
      return self if opaque || base.opaque
      unless server == base.server
        shown_port = port == default_port ? nil : port
        return Generic.new(nil, userinfo, host, shown_port, nil, raw_path, nil, query, fragment)
      end
      if raw_path == base.raw_path && (query || !base.query)
        return reference_to('', query == base.query ? nil : query)
      end
      route = relative_path(base.raw_path, raw_path)
      # As in RFC 2396 and 1.8, a bare query stands for the base's directory.
      reference_to(query && route == './' ? '' : route, query)
    end
    alias - route_from

    def route_to(target)
      uri_from(target).route_from(self)
    end

    protected

    # The path as it is written, which FTP's `path` is not.
    def raw_path
      @path
    end

    def server
      [userinfo, host && host.downcase, port]
    end

    # Changes this URI into the one that a relative reference leads to.
    def follow(reference)
      @fragment = reference.fragment
      if reference.host
        @user, @password, @host = reference.user, reference.password, reference.host
        @port = reference.port || default_port
        @path = reference.path
      elsif reference.path.empty?
        return self unless reference.query
      elsif @path
        @path = resolve_path(@path, reference.path)
      end
      @query = reference.query
      self
    end

    private

    def uri_from(value)
      return value if value.is_a?(Generic)
      return URI.parse(value) if value.respond_to?(:to_str)
      raise ArgumentError, 'bad argument(expected URI object or URI string)'
    end

    def reference_to(path, query)
      Generic.new(nil, nil, nil, nil, nil, path, nil, query, fragment)
    end

    # As in RFC 3986, a ".." that would pass the root is dropped.
    def resolve_path(base, path)
      names = segments(path[0] == ?/ ? path : resolve_path(nil, base.sub(%r{\A/?}, '/')))
      names[-1, 1] = path.split('/', -1) unless path[0] == ?/
      names << '' if names.last == '.' || names.last == '..'
      resolved = []
      (names - ['.']).each { |name| name == '..' ? resolved.pop : resolved << name }
      '/' + resolved.join('/')
    end

    def relative_path(base, path)
      here, there = segments(base)[0...-1], segments(path)
      return path if there.include?('.') || there.include?('..')
      shared = here.zip(there[0...-1]).take_while { |left, right| left == right }.size
      route = '../' * (here.size - shared) + there.drop(shared).join('/')
      route =~ %r{\A(?:\z|/|[^/]*:)} ? "./#{route}" : route
    end

    def segments(path)
      path.size > 1 ? path[1..-1].split('/', -1) : ['']
    end
  end
end
