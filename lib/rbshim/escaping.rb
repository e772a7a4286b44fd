module Rbshim
  # The escapes of HTML and of URLs, for CGI, ERB and URI.
  module Escaping
    ENTITIES = { '&' => '&amp;', '"' => '&quot;', '<' => '&lt;', '>' => '&gt;' }
    MARKUP = /[#{ENTITIES.keys.join}]/n
    RESERVED_BYTES = /[^\w.-]+/n

    class << self
      def html(text)
        text.gsub(MARKUP) { |character| ENTITIES[character] }
      end

      def percent_encode(text, unsafe = RESERVED_BYTES)
        text.gsub(unsafe) { |bytes| ('%%%02X' * bytes.size) % bytes.unpack('C*') }
      end

      def percent_decode(text)
        text.gsub(/%[[:xdigit:]]{2}/n) { |code| code[1, 2].hex.chr }
      end
    end
  end
end
