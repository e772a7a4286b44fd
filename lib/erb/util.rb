require 'rbshim/escaping'

class ERB
  # Escaping, for templates to include.
  module Util
    def html_escape(value)
      Rbshim::Escaping.html(value.to_s)
    end
    alias h html_escape

    def url_encode(value)
      Rbshim::Escaping.percent_encode(value.to_s)
    end
    alias u url_encode

    module_function :html_escape, :h, :url_encode, :u
  end
end
