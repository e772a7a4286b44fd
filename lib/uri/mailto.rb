# The mailto scheme of RFC 2368. Its addresses and headers are views of the opaque part.
require 'uri/generic'

module URI
  class MailTo < Generic
    COMPONENT = [:scheme, :to, :headers].freeze
    HEADER_PATTERN = '[^?=&]*=[^?=&]*'.freeze
    MAILTO_REGEXP = /\A[^()%?=&]*(?:%[^()%?=&]*)*(?:\?#{HEADER_PATTERN}(?:&#{HEADER_PATTERN})*)?\z/n

    # `headers` is a String, or a list of "name=value" Strings or of pairs.
    def self.opaque_from(to, headers) # :nodoc:
      headers = headers.map { |header| Array(header).join('=') }.join('&') if headers.is_a?(Array)
      opaque = headers.to_s.empty? ? to.to_s : "#{to}?#{headers}"
      return opaque if MAILTO_REGEXP =~ opaque
      raise InvalidComponentError, "unrecognised opaque part for mailtoURL: #{opaque}"
    end

    def self.generic_parts(parts)
      super.merge(:opaque => opaque_from(parts[:to], parts[:headers]))
    end
    private_class_method :generic_parts

    def initialize(*components)
      super
      raise InvalidComponentError, 'missing opaque part for mailto URL' unless @opaque
      MailTo.opaque_from(@opaque, nil)
    end

    def to
      @opaque[/[^?]*/]
    end

    def to=(addresses)
      @opaque = MailTo.opaque_from(addresses, headers)
    end

    def headers
      @opaque.sub(/[^?]*\??/, '').split('&').map { |header| header.split('=', 2) }
    end

    def headers=(list)
      @opaque = MailTo.opaque_from(to, list)
    end

    def to_mailtext
      fields = headers.map { |name, value| [URI.unescape(name).capitalize, URI.unescape(value)] }
      recipients, fields = fields.partition { |name, _| name == 'To' }
      bodies, fields = fields.partition { |name, _| name == 'Body' }
      addresses = [URI.unescape(to)] + recipients.map { |_, address| address }
      lines = [['To', addresses.join(', ')], *fields].map { |name, value| "#{name}: #{value}\n" }
      "#{lines.join}\n#{bodies.flatten.last}\n"
    end
    alias to_rfc822text to_mailtext
  end

  @@schemes['MAILTO'] = MailTo
end
