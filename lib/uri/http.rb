# The http scheme.
require 'uri/generic'

module URI
  class HTTP < Generic
    DEFAULT_PORT = 80
    COMPONENT = [:scheme, :userinfo, :host, :port, :path, :query, :fragment].freeze

    # What follows the verb in a request.
    def request_uri
      path_query.sub(%r{\A/?}, '/')
    end
  end

  @@schemes['HTTP'] = HTTP
end
