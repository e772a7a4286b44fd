# The ldap and ldaps schemes of RFC 2255, whose query is four fields with "?" between them.
require 'uri/generic'

module URI
  class LDAP < Generic
    DEFAULT_PORT = 389
    FIELDS = [:attributes, :scope, :filter, :extensions].freeze
    COMPONENT = ([:scheme, :host, :port, :dn] + FIELDS).freeze
    SCOPE = [SCOPE_ONE = 'one', SCOPE_SUB = 'sub', SCOPE_BASE = 'base'].freeze

    def self.query_from(fields) # :nodoc:
      query = fields.join('?').sub(/\?+\z/, '')
      query unless query.empty?
    end

    def self.generic_parts(parts)
      super.merge(:path => parts[:dn].to_s.sub(%r{\A/?}, '/'),
                  :query => query_from(parts.values_at(*FIELDS)))
    end
    private_class_method :generic_parts

    def initialize(*components)
      super
      raise InvalidURIError, 'bad LDAP URL' if @fragment || @opaque
    end

    def dn
      @path.sub(%r{\A/}, '')
    end

    def dn=(name)
      @path = "/#{name}"
    end

    FIELDS.each_with_index do |name, index|
      define_method(name) do
        field = @query.to_s.split('?')[index]
        field unless field == ''
      end

      define_method("#{name}=") do |value|
        fields = @query.to_s.split('?')
        fields[index] = value
        @query = LDAP.query_from(fields)
      end
    end

    def hierarchical?
      false
    end
  end

  class LDAPS < LDAP
    DEFAULT_PORT = 636
  end

  @@schemes.update('LDAP' => LDAP, 'LDAPS' => LDAPS)
end
