class ERB
  # Escaping, for templates to include.
  module Util
    ENTITIES = { '&' => '&amp;', '"' => '&quot;', '<' => '&lt;', '>' => '&gt;' }

    def html_escape(value)
      value.to_s.gsub(/[&"<>]/n) { |character| ENTITIES[character] }
    end
    alias h html_escape

    def url_encode(value)
      value.to_s.gsub(/[^a-zA-Z0-9_.-]/n) { |byte| format('%%%02X', byte[0]) }
    end
    alias u url_encode

    module_function :html_escape, :h, :url_encode, :u
  end
end
