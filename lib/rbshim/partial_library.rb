module Rbshim
  # Extends the main module of a library that is shipped in part, so that a use of the rest is told
  # apart from a mistake. The module defines absent_constants and advice_on_absence.
  module PartialLibrary
    def const_missing(name)
      return super unless absent_constants.include?(name.to_s)
      raise NameError.new("uninitialized constant #{self}::#{name} (#{advice_on_absence})", name)
    end
  end
end
