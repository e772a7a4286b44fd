# The names of months, days and zones.
class Date
  frozen = lambda { |names| names.each { |name| name.freeze if name }.freeze }

  MONTHNAMES = frozen[[nil] + %w[January February March April May June July
                                 August September October November December]]
  DAYNAMES = frozen[%w[Sunday Monday Tuesday Wednesday Thursday Friday Saturday]]
  ABBR_MONTHNAMES = frozen[MONTHNAMES.map { |name| name && name[0, 3] }]
  ABBR_DAYNAMES = frozen[DAYNAMES.map { |name| name[0, 3] }]

  module Format # :nodoc:
    def self.numbering(names)
      numbers = {}
      names.each_with_index { |name, number| numbers[name.downcase] = number if name }
      numbers
    end

    MONTHS = numbering(MONTHNAMES)
    DAYS = numbering(DAYNAMES)
    ABBR_MONTHS = numbering(ABBR_MONTHNAMES)
    ABBR_DAYS = numbering(ABBR_DAYNAMES)

    # Directives that stand for several others.
    COMPOSITES = {
      "c" => "%a %b %e %H:%M:%S %Y", "+" => "%a %b %e %H:%M:%S %Z %Y", "v" => "%e-%b-%Y",
      "D" => "%m/%d/%y", "x" => "%m/%d/%y", "F" => "%Y-%m-%d",
      "T" => "%H:%M:%S", "X" => "%H:%M:%S", "R" => "%H:%M", "r" => "%I:%M:%S %p",
    }

    # The directives that accept the modifiers E and O, which then change nothing.
    MODIFIER = /E(?=[cCxXyY])|O(?=[deHImMSuUVwWy])/

    # Seconds east of Greenwich, by name in lower case.
    ZONES = {}
    { -12 => "y idlw", -11 => "x nt", -10 => "w hst hast ahst cat hawaiian",
      -9 => "v akst hadt hdt yst alaskan", -8 => "u pst akdt ydt pacific",
      -7 => "t mst pdt mountain", -6 => "s cst mdt central", -5 => "r est cdt eastern",
      -4 => "q ast edt clt atlantic", -3.5 => "nst newfoundland", -3 => "p adt art brt clst",
      -2 => "o at brst", -1 => "n", 0 => "z ut utc gmt wet greenwich",
      1 => "a bst cet met mez mewt wat west", 2 => "b cest mest mesz eet sast",
      3 => "c eest eat msk bt", 4 => "d msd gst", 5 => "e", 5.5 => "ist india", 6 => "f",
      7 => "g wast", 8 => "h sgt cct wadt china", 9 => "i jst kst tokyo korea", 10 => "k east",
      11 => "l eadt", 12 => "m nzst nzt idle", 13 => "nzdt" }.each do |hours, names|
      names.split.each { |name| ZONES[name] = (hours * 3600).to_i }
    end

    NUMERIC_ZONE = /(?:gmt|utc?)?[-+]\d+(?:[:.,]\d+(?::\d+)?)?/i
    ZONE = /#{NUMERIC_ZONE}|(?:[a-z.]+\s+){1,3}(?:standard|daylight)\s+time\b|[a-z]+(?:\s+dst)?\b/i

    def self.zone_seconds(zone)
      name = zone.downcase.squeeze(" ")
      return numeric_zone_seconds(name) if name =~ /\A#{NUMERIC_ZONE}\z/o
      base = ZONES[name.sub(/ (dst|(standard|daylight) time)\z/, "")]
      base && base + (name =~ / (dst|daylight time)\z/ ? 3600 : 0)
    end

    def self.numeric_zone_seconds(zone)
      digits = zone[/\d.*/]
      if digits =~ /[.,]/
        seconds = $`.to_i * 3600 + fraction($') * 3600
      else
        paired = "0" * (digits.size % 2) + digits
        fields = digits.include?(":") ? digits.split(":") : paired.scan(/../)
        seconds = fields[0].to_i * 3600 + fields[1].to_i * 60 + fields[2].to_i
      end
      zone.include?("-") ? -seconds : seconds
    end

    def self.offset_in_days(offset)
      offset.is_a?(String) ? Rational(zone_seconds(offset) || 0, 86400) : offset
    end

    # The value of the digits after a decimal point.
    def self.fraction(digits)
      Rational(digits.to_i, 10**digits.size)
    end

    # The year from 1969 to 2068 that ends in two digits.
    def self.full_year(year)
      1969 + (year - 69) % 100
    end
  end
end
