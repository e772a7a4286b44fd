# The methods that mkmf adds to built-in classes, which scripts use to build flags of their own.

class String
  def quote
    self =~ /\s/n ? %("#{self}") : dup
  end

  # As part of a macro's name.
  def tr_cpp
    strip.upcase.gsub(/[^A-Z0-9_]+/n, '_')
  end
end

class Array
  def quote
    map { |word| word.quote }
  end
end
