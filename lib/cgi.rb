# The part of CGI that other libraries use: escaping, query strings and dates.
require 'English'
require 'rbshim/partial_library'

class CGI
  extend Rbshim::PartialLibrary

  CR = "\r"
  LF = "\n"
  EOL = CR + LF
  RFC822_DAYS = %w[Sun Mon Tue Wed Thu Fri Sat]
  RFC822_MONTHS = %w[Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec]

  ENTITIES = { '&' => '&amp;', '"' => '&quot;', '<' => '&lt;', '>' => '&gt;' } # :nodoc:
  CHARACTERS = ENTITIES.invert # :nodoc:

  class << self
    def escape(string)
      string.gsub(/[^ a-zA-Z0-9_.-]/n) { |byte| format('%%%02X', byte[0]) }.tr(' ', '+')
    end

    def unescape(string)
      string.tr('+', ' ').gsub(/%([0-9a-fA-F]{2})/n) { $1.hex.chr }
    end

    def escapeHTML(string)
      string.gsub(/[&"<>]/n) { |character| ENTITIES[character] }
    end

    def unescapeHTML(string)
      string.gsub(/&(?:amp|quot|lt|gt|#(\d+)|#x([0-9A-Fa-f]+));/n) do |entity|
        CHARACTERS[entity] || character_for($1 ? $1.to_i : $2.hex) || entity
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
      query.split(/[&;]/n).inject(Hash.new([].freeze)) do |fields, pair|
        name, value = pair.split('=', 2).map { |part| unescape(part) }
        fields[name] = [] unless fields.key?(name)
        fields[name] << value
        fields
      end
    end

    def rfc1123_date(time)
      time.getutc.strftime('%a, %d %b %Y %H:%M:%S GMT')
    end

    def new(*)
      raise NotImplementedError, "CGI.new (#{advice_on_absence})"
    end

    private

    def character_for(code)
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
