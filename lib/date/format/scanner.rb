require 'date/format/zone'

class Date
  module Format
    # Date._strptime.
    class Scanner # :nodoc:
      TOKEN = /%(?::{1,3}(?=z)|#{MODIFIER})?.|./m

      # For each directive: the part that it sets, and the values allowed.
      BOUNDED = {
        'm' => [:mon, 1..12], 'd' => [:mday, 1..31], 'e' => [:mday, 1..31], 'j' => [:yday, 1..366],
        'H' => [:hour, 0..24], 'k' => [:hour, 0..24], 'I' => [:hour, 1..12], 'l' => [:hour, 1..12],
        'M' => [:min, 0..59], 'S' => [:sec, 0..60], 'V' => [:cweek, 1..53], 'u' => [:cwday, 1..7],
        'U' => [:wnum0, 0..53], 'W' => [:wnum1, 0..53], 'w' => [:wday, 0..6],
        'y' => [:short_year, 0..99], 'g' => [:short_cwyear, 0..99],
      }

      # These take any number of digits, unless another number follows at once.
      UNBOUNDED = {
        'Y' => [:year, 4], 'G' => [:cwyear, 4], 'C' => [:century, 2],
        'L' => [:sec_fraction, 3], 'N' => [:sec_fraction, 9],
      }

      def initialize(text)
        @text, @position, @parts = text.to_str, 0, {}
      end

      def parts(format)
        tokens = expand(format)
        return unless tokens.zip(tokens.drop(1)).all? { |token, following| read(token, following) }
        @parts[:leftover] = @text[@position..-1] if @position < @text.size
        combine
        @parts
      end

      private

      def expand(format)
        format.scan(TOKEN).map do |token|
          composite = COMPOSITES[letter_of(token)]
          composite ? expand(composite) : token
        end.flatten
      end

      def letter_of(token)
        token[-1, 1] if token =~ /\A%./m
      end

      def take(pattern)
        match = /\A#{pattern}/.match(@text[@position..-1]) or return
        @position += match[0].size
        match[0]
      end

      def set(key, pattern)
        found = take(pattern)
        @parts[key] = found && yield(found)
      end

      def read(token, following)
        case letter = letter_of(token)
        when *BOUNDED.keys then bounded(*BOUNDED[letter])
        when *UNBOUNDED.keys then unbounded(numeric?(following), *UNBOUNDED[letter])
        when 'a', 'A' then named(:wday, DAYS, ABBR_DAYS)
        when 'b', 'B', 'h' then named(:mon, MONTHS, ABBR_MONTHS)
        when 'p', 'P' then set(:half_day, /[ap](m\b|\.m\.)/i) { |text| text =~ /p/i ? 12 : 0 }
        when 's' then set(:seconds, /-?\d+/) { |text| text.to_i }
        when 'Q' then set(:seconds, /-?\d+/) { |text| Rational(text.to_i, 1000) }
        when 'z', 'Z' then zone
        when 'n', 't' then take(/\s*/)
        when '%' then take('%')
        else take(token =~ /\A\s/ ? /\s*/ : Regexp.escape(token))
        end
      end

      def numeric?(token)
        token =~ /\A\d/ || BOUNDED[letter_of(token)] || UNBOUNDED[letter_of(token)]
      end

      def bounded(key, range)
        padded = [:mday, :hour, :cweek, :wnum0, :wnum1].include?(key) ? " \\d|" : ''
        range.include?(set(key, "(?:#{padded}\\d{1,#{range.last.to_s.size}})") { |text| text.to_i })
      end

      def unbounded(limited, key, width)
        digits = "\\d{1,#{width if limited}}"
        return set(key, digits) { |text| Format.fraction(text) } if key == :sec_fraction
        set(key, "[-+]?#{digits}") { |text| text.to_i }
      end

      def named(key, names, abbreviations)
        choices = (names.keys + abbreviations.keys).join('|')
        set(key, /#{choices}/i) { |text| abbreviations[text[0, 3].downcase] }
      end

      def zone
        text, seconds = Zone.read(Tokens.new(@text[@position..-1]))
        @parts[:offset] = seconds if seconds
        @parts[:zone] = text && take(Regexp.escape(text))
      end

      # Settles the parts that depend on one another.
      def combine
        century, half_day = @parts.delete(:century), @parts.delete(:half_day)
        { :short_year => :year, :short_cwyear => :cwyear }.each do |short_key, key|
          year = @parts.delete(short_key) or next
          @parts[key] = century ? century * 100 + year : Format.full_year(year)
        end
        @parts[:hour] = @parts[:hour] % 12 + half_day if half_day && @parts[:hour]
      end
    end
  end
end
