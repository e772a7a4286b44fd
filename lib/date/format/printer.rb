class Date
  module Format
    # Date#strftime.
    class Printer # :nodoc:
      DIRECTIVE = /%([-_0^#]*)(\d*)(?:(:{1,3})(?=z)|#{MODIFIER})?(.)/m

      # For each directive: the method that gives its value, its width and its padding.
      NUMBERS = {
        'Y' => [:year, 4], 'C' => [:century, 2], 'y' => [:short_year, 2], 'm' => [:mon, 2],
        'd' => [:mday, 2], 'e' => [:mday, 2, ' '], 'j' => [:yday, 3], 'H' => [:hour, 2],
        'k' => [:hour, 2, ' '], 'I' => [:clock_hour, 2], 'l' => [:clock_hour, 2, ' '],
        'M' => [:min, 2], 'S' => [:sec, 2], 'G' => [:cwyear, 4], 'g' => [:short_cwyear, 2],
        'V' => [:cweek, 2], 'u' => [:cwday, 1], 'w' => [:wday, 1], 'U' => [:sunday_week, 2],
        'W' => [:monday_week, 2], 's' => [:epoch_seconds, 1], 'Q' => [:epoch_milliseconds, 1],
      }
      PADDINGS = { '-' => '', '_' => ' ', '0' => '0' }

      def initialize(date)
        @date = date
      end

      def print(format)
        format.gsub(DIRECTIVE) do |source|
          @flags, width, @colons, letter = $1, $2, $3.to_s.size, $4
          @width = width.empty? ? nil : width.to_i
          @padding = PADDINGS[@flags.delete('#^')[-1, 1]]
          convert(letter) || source
        end
      end

      private

      def convert(letter)
        case letter
        when 'z' then zone
        when 'n' then "\n"
        when 't' then "\t"
        when 'L' then decimals(3)
        when 'N' then decimals(9)
        else NUMBERS[letter] ? number(*NUMBERS[letter]) : styled(text(letter))
        end
      end

      def text(letter)
        case letter
        when 'A' then DAYNAMES[wday]
        when 'a' then ABBR_DAYNAMES[wday]
        when 'B' then MONTHNAMES[mon]
        when 'b', 'h' then ABBR_MONTHNAMES[mon]
        when 'p' then hour < 12 ? 'AM' : 'PM'
        when 'P' then hour < 12 ? 'am' : 'pm'
        when 'Z' then Printer.new(@date).print('%:z')
        when '%' then letter
        else COMPOSITES[letter] && Printer.new(@date).print(COMPOSITES[letter])
        end
      end

      def styled(text)
        return unless text
        text = text =~ /[a-z]/ ? text.upcase : text.downcase if @flags.include?('#')
        text = text.upcase if @flags.include?('^')
        @padding == '' ? text : text.rjust(@width || 0, @padding || ' ')
      end

      def number(name, width, padding = '0')
        value = __send__(name)
        sign = value < 0 ? '-' : ''
        signed(sign, value.abs.to_s, [@width || 0, width + sign.size].max, @padding || padding)
      end

      def signed(sign, digits, width, padding)
        return sign + digits.rjust(width - sign.size, '0') if padding == '0'
        (sign + digits).rjust(padding.empty? ? 0 : width)
      end

      def decimals(least)
        places = [@width || 0, least].max
        (sec_fraction * 86400 * 10**places).floor.to_s.rjust(places, '0')
      end

      # With three colons, as many fields as it takes to be exact.
      def zone
        total = (offset * 86400).round.abs
        fields = [total.div(60) % 60, total % 60].first(@colons < 2 ? 1 : 2)
        fields.pop while @colons == 3 && fields.last == 0
        rest = fields.map { |field| (@colons == 0 ? '%02d' : ':%02d') % field }.join
        width = [@width || 0, rest.size + 3].max
        signed(offset < 0 ? '-' : '+', "#{total.div(3600)}#{rest}", width, @padding || '0')
      end

      %w[year mon mday yday wday cwyear cweek cwday hour min sec sec_fraction offset].each do |name|
        define_method(name) { @date.__send__(name) }
      end

      def century; year.div(100) end
      def short_year; year % 100 end
      def short_cwyear; cwyear % 100 end
      def clock_hour; (hour - 1) % 12 + 1 end
      def sunday_week; (yday + 6 - wday).div(7) end
      def monday_week; (yday + 7 - cwday).div(7) end
      def epoch_seconds; since_epoch(SECONDS_IN_DAY) end
      def epoch_milliseconds; since_epoch(MILLISECONDS_IN_DAY) end
      def since_epoch(unit); ((@date.ajd - UNIX_EPOCH_IN_AJD) / unit).round end
    end
  end
end
