require 'soundex_ext'

class String
  def soundex
    Soundex.encode(self)
  end

  def sounds_like?(other)
    case code = soundex
    when nil: false
    else code == other.soundex
    end
  end
end
