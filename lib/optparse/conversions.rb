class OptionParser
  # Checks an argument against +pattern+, if there is one, and turns it into a value.
  Conversion = Struct.new(:pattern, :function) # :nodoc:

  class Conversion
    def call(text)
      match = pattern ? pattern.match(text) : [text]
      raise InvalidArgument unless match && match[0] == text
      values = match.to_a
      return values.size == 1 ? text : values unless function
      function.arity == 1 ? function.call(text) : function.call(*values)
    end
  end

  # Takes any unambiguous beginning of a key of +values+.
  class Choice # :nodoc:
    def initialize(values)
      @values = Hash === values ? values.to_a : values.map { |value| [value, value] }
    end

    def call(text)
      exact = @values.find { |key, _| key.to_s == text }
      found = exact ? [exact] : @values.select { |key, _| key.to_s.start_with?(text) }
      raise InvalidArgument if found.empty?
      raise AmbiguousArgument if found.map { |_, value| value }.uniq.size > 1
      found.first.last
    end
  end

  digits = /\d+(?:_\d+)*/
  whole = /[-+]?(?:0[bB][01_]+|0[xX][\da-fA-F_]+|0[0-7_]*|(?!0)#{digits})/
  fraction = /[-+]?(?:#{digits}(?:\.#{digits})?|\.#{digits})(?:[eE][-+]?#{digits})?/
  truth = Choice.new('true' => true, 'yes' => true, '+' => true,
                     'false' => false, 'no' => false, 'nil' => false, '-' => false)
  DecimalInteger = /\A[-+]?#{digits}/

  CONVERSIONS = {
    Object => Conversion.new,
    String => Conversion.new(/.+/m),
    Integer => Conversion.new(whole, proc { |text| Integer(text) }),
    DecimalInteger => Conversion.new(DecimalInteger, proc { |text| text.to_i }),
    Float => Conversion.new(fraction, proc { |text| text.to_f }),
    Numeric => Conversion.new(/0[bBxX]\w+|#{fraction}/,
                              proc { |text| Integer(text) rescue text.to_f }),
    Array => Conversion.new(nil, proc { |text| text.split(',').map { |item| item[/.+/m] } }),
    Regexp => Conversion.new(nil, proc { |text| Regexp.new(text[%r{\A/(.*)/\z}m, 1] || text) }),
    TrueClass => truth,
    FalseClass => truth
  } # :nodoc:
end
