# The grammar of RFC 2396, with RFC 2732's IPv6 hosts, and the functions of the URI module.
require 'rbshim/escaping'

module URI
  class Error < StandardError; end
  class InvalidURIError < Error; end
  class InvalidComponentError < Error; end
  class BadURIError < Error; end

  module REGEXP
    # Source text for regular expressions, named after the RFC's productions.
    module PATTERN
      ALPHA = 'a-zA-Z'
      ALNUM = "#{ALPHA}0-9"
      HEX = '0-9a-fA-F'
      UNRESERVED = "#{ALNUM}\\-_.!~*'()"
      RESERVED = ';/?:@&=+$,\\[\\]'
      ESCAPED = "%[#{HEX}]{2}"

      def self.unreserved_or(others)
        "(?:[#{UNRESERVED}#{others}]|#{ESCAPED})"
      end

      URIC = unreserved_or(RESERVED)
      PCHAR = unreserved_or(':@&=+$,')
      SCHEME = "[#{ALPHA}][#{ALNUM}+.\\-]*"
      USERINFO = "#{unreserved_or(';:&=+$,')}*"
      DOMLABEL = "[#{ALNUM}]+(?:-+[#{ALNUM}]+)*"
      HOSTNAME = "(?:#{DOMLABEL}\\.)*(?=[#{ALPHA}])#{DOMLABEL}\\.?"
      IPV4ADDR = '\\d{1,3}(?:\\.\\d{1,3}){3}'
      IPV6ADDR = "(?:[#{HEX}]{0,4}:){2,8}(?:#{IPV4ADDR}|[#{HEX}]{0,4})"
      HOST = "(?:#{HOSTNAME}|#{IPV4ADDR}|\\[#{IPV6ADDR}\\])"
      PORT = '\\d*'
      REG_NAME = "#{unreserved_or('$,;:@&=+')}+"
      ABS_PATH = "/#{unreserved_or(':@&=+$,;/')}*"
      REL_PATH = "#{unreserved_or(';@&=+$,')}+(?:#{ABS_PATH})?"
      OPAQUE_PART = "#{unreserved_or(';?:@&=+$,')}#{URIC}*"
      QUERY = FRAGMENT = "#{URIC}*"

      # With groups, in the order that URI.regexp promises: scheme, opaque, userinfo, host, port,
      # registry, path, query and fragment.
      network = "//(?:(?:(?:(#{USERINFO})@)?(#{HOST})(?::(#{PORT}))?)?|(#{REG_NAME}))"
      query, fragment = "(?:\\?(#{QUERY}))?", "(?:\\#(#{FRAGMENT}))?"
      X_ABS_URI = "(#{SCHEME}):(?:(#{OPAQUE_PART})|(?:#{network}|(?!//))(#{ABS_PATH})?#{query})" +
                  fragment
      X_REL_URI = "(?:#{network}(?![^/?\\#])|(?!//))(#{ABS_PATH}|#{REL_PATH})?#{query}#{fragment}"
    end

    { :ABS_URI => :X_ABS_URI, :REL_URI => :X_REL_URI, :SCHEME => :SCHEME, :USERINFO => :USERINFO,
      :HOST => :HOST, :PORT => :PORT, :REGISTRY => :REG_NAME, :OPAQUE => :OPAQUE_PART,
      :ABS_PATH => :ABS_PATH, :REL_PATH => :REL_PATH, :QUERY => :QUERY, :FRAGMENT => :FRAGMENT
    }.each { |name, rule| const_set(name, /\A#{PATTERN.const_get(rule)}\z/n) }

    ABS_URI_REF = /#{PATTERN::X_ABS_URI}/n
    ESCAPED = /#{PATTERN::ESCAPED}/n
    UNSAFE = /[^#{PATTERN::UNRESERVED}#{PATTERN::RESERVED}]/n
  end
  include REGEXP

  module Escape
    # `unsafe` is a Regexp, or a String of the characters to encode.
    def escape(text, unsafe = REGEXP::UNSAFE)
      unsafe = /[#{Regexp.quote(unsafe)}]/n unless unsafe.is_a?(Regexp)
      Rbshim::Escaping.percent_encode(text, unsafe)
    end
    alias encode escape

    def unescape(text)
      Rbshim::Escaping.percent_decode(text)
    end
    alias decode unescape
  end
  extend Escape

  # The class for each scheme, by its name in capitals. Libraries add to it.
  @@schemes = {}

  def self.scheme_class(scheme) # :nodoc:
    @@schemes[scheme.to_s.upcase] || Generic
  end

  # Returns scheme, userinfo, host, port, registry, path, opaque, query and fragment.
  def self.split(text)
    text = text.to_str.strip if text.respond_to?(:to_str)
    case text
    when ABS_URI then scheme, opaque, *rest = $~.captures
    when REL_URI then rest = $~.captures
    else raise InvalidURIError, "bad URI(is not URI?): #{text}"
    end
    userinfo, host, port, registry, path, query, fragment = rest
    if scheme && !(opaque || host || registry || path)
      raise InvalidURIError, "bad URI(absolute but no path): #{text}"
    end
    [scheme, userinfo, host, port, registry, path || (opaque ? nil : ''), opaque, query, fragment]
  end

  def self.parse(text)
    components = split(text)
    scheme_class(components.first).new(*components)
  end

  def self.join(base, *references)
    references.inject(base.is_a?(Generic) ? base : parse(base)) { |uri, other| uri.merge(other) }
  end

  def self.regexp(schemes = nil)
    schemes ? /(?=#{Regexp.union(*schemes)}:)#{PATTERN::X_ABS_URI}/n : ABS_URI_REF
  end

  def self.extract(text, schemes = nil)
    found = []
    text.scan(regexp(schemes)) { block_given? ? yield($&) : found << $& }
    found unless block_given?
  end
end

module Kernel
  def URI(text)
    URI.parse(text)
  end
  module_function :URI
end
