# The part of CGI that other libraries use: escaping, query strings and dates.
require 'English'
require 'rbshim/escaping'
require 'rbshim/partial_library'

class CGI
  extend Rbshim::PartialLibrary

  CR = "\r"
  LF = "\n"
  EOL = CR + LF
  RFC822_DAYS = %w[Sun Mon Tue Wed Thu Fri Sat]
  RFC822_MONTHS = %w[Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec]

  CHARACTERS = Rbshim::Escaping::ENTITIES.invert # :nodoc:

  class << self
    def escape(string)
      Rbshim::Escaping.percent_encode(string).gsub('%20', '+')
    end

    def unescape(string)
      Rbshim::Escaping.percent_decode(string.tr('+', ' '))
    end

    def escapeHTML(string)
      Rbshim::Escaping.html(string)
    end

    def unescapeHTML(string)
      string.gsub(/&#?\w+;/n) do |entity|
        CHARACTERS[entity] || numbered_character(entity) || entity
      end
    end

    # Escapes only the tags of the named +elements+.
    def escapeElement(string, *elements)
      each_tag(string, '<', '>', elements) { |tag| escapeHTML(tag) }
    end

    def unescapeElement(string, *elements)
      each_tag(string, '&lt;', '&gt;', elements) { |tag| unescapeHTML(tag) }
    end

    # Maps each name in a query string to all of its values.
    def parse(query)
      fields = {}
      query.tr(';', '&').split('&').each do |pair|
        name, value = pair.split('=', 2).map { |part| unescape(part) }
        (fields[name] ||= []) << value
      end
      fields.default = [].freeze
      fields
    end

    def rfc1123_date(time)
      time.getutc.strftime('%a, %d %b %Y %H:%M:%S GMT')
    end

    def new(*)
      raise NotImplementedError, "CGI.new (#{advice_on_absence})"
    end

    private

    def numbered_character(entity)
      decimal, hexadecimal = entity[/#(\d+);/n, 1], entity[/#x([[:xdigit:]]+);/n, 1]
      code = decimal ? decimal.to_i : hexadecimal && hexadecimal.hex or return
      return code.chr if code < 256
      [code].pack('U') if code < 0x10000 && $KCODE == 'UTF8'
    end

    def each_tag(string, opening, closing, elements, &replacement)
      return string if elements.flatten.empty?
      string.gsub(%r{#{opening}/?(?:#{elements.flatten.join('|')})\b.*?#{closing}}imn, &replacement)
    end

    def absent_constants
      %w[Cookie Session QueryExtension HtmlExtension TagMaker HTTP_STATUS]
    end

    def advice_on_absence
      "rbshim ships only CGI's escaping: give --stdlib DIR, where DIR is a Ruby 1.8 source tree"
    end
  end
end
