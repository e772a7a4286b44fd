class Date
  module Format
    # Date._parse. It cuts a weekday, a time and then a date out of the text, each by the first
    # pattern that matches.
    class Guesser # :nodoc:
      WEEKDAY = /\b(#{ABBR_DAYS.keys.join("|")})[^-\d\s]*/i
      MONTH = /(#{ABBR_MONTHS.keys.join("|")})[^-\d\s']*/i
      HALF_DAY = /[ap](?:m\b|\.m\.)/i
      ERA = /(?:(b\.?c\.?(?:e\.?)?)|a\.?d\.?|c\.?e\.?)/i
      NUMBER = /'?-?\d+/
      SUFFIX = /(?:st|nd|rd|th)\b/i

      TIMES = [
        /(\d+):(\d+)(?::(\d+)(?:[.,](\d*))?)?/,
        /(\d+)\s*h(?:\s*(\d+)m)?(?:\s*(\d+)s)?\b()/i,
        /(\d+)()()()(?=\s*#{HALF_DAY})/,
      ].map { |clock| /#{clock}(?:\s*(#{HALF_DAY}))?(?:\s*(#{ZONE}))?/ }

      # The year before the first of each Japanese era.
      ERA_YEARS = { "m" => 1867, "t" => 1911, "s" => 1925, "h" => 1988 }

      DATES = [
        [:day_then_month, /('?\d+)[^-\d\s]*\s*#{MONTH}(?:\s*#{ERA}?\s*(#{NUMBER})#{SUFFIX}?)?/],
        [:month_then_day, /\b#{MONTH}\s*('?\d+)[^-\d\s']*(?:[\s,]*#{ERA}?\s*(#{NUMBER}))?/],
        [:numeric, /('?[-+]?\d+)-(\d+)-(#{NUMBER})/],
        [:japanese, /\b([mtsh])(\d+)\.(\d+)\.(\d+)/i],
        [:day_then_month, /(#{NUMBER})-#{MONTH}-()(#{NUMBER})/],
        [:month_then_day, /\b#{MONTH}-(#{NUMBER})()(?:-(#{NUMBER}))?/],
        [:slashed, %r{(#{NUMBER})/\s*('?\d+)(?:\D\s*(#{NUMBER}))?}],
        [:numeric, /(#{NUMBER})\.\s*('?\d+)\.\s*(#{NUMBER})/],
        [:week, /\b(\d\d|\d{4})?-?w(\d\d)(?:-?(\d))?\b/i],
        [:month_and_day, /--(\d\d)?-?(\d\d)\b/],
        [:day_of_year, /(?:\A|[^\d.,])(\d\d|\d{4})?-(\d{3})\b/],
        [:year_alone, /'(\d+)\b/],
        [:month_alone, /\b#{MONTH}/],
        [:day_alone, /(\d+)#{SUFFIX}/],
        [:packed, /(-?)(\d{2,14})(?:\s*t?\s*(\d{2,6})?(?:[.,](\d*))?)?
                   (?:\s*(z\b|[-+]\d{1,4}\b))?/ix],
      ]

      # How a run of digits divides, by its length.
      PACKED = {
        2 => [:mday], 3 => [:yday], 4 => [:mon, :mday], 5 => [:year, :yday],
        6 => [:year, :mon, :mday], 7 => [:year, :yday], 8 => [:year, :mon, :mday],
        10 => [:year, :mon, :mday, :hour], 12 => [:year, :mon, :mday, :hour, :min],
        14 => [:year, :mon, :mday, :hour, :min, :sec],
      }

      # The patterns backtrack, so long text would take quadratic time.
      LONGEST_TEXT = 1000

      def initialize(text)
        @text = text.dup.gsub(%r{[^-+',./:@[:alnum:]\[\]]+}, " ")
        if @text.size > LONGEST_TEXT
          raise ArgumentError, "date is longer than #{LONGEST_TEXT} bytes"
        end
        @parts = {}
      end

      def parts(complete_year)
        cut(WEEKDAY) { |name| @parts[:wday] = ABBR_DAYS[name.downcase] }
        TIMES.any? { |pattern| cut(pattern) { |*fields| time(*fields) } }
        DATES.any? { |form, pattern| cut(pattern) { |*fields| __send__(form, *fields) } }
        cut(/\b(bce?\b|b\.c\.)/i) { @before_christ = true }
        cut(/\A\s*(\d\d?)\s*\z/) { |digits| stray(digits.to_i) }
        settle_years(complete_year)
        offset = @parts[:zone] && Format.zone_seconds(@parts[:zone])
        @parts[:offset] = offset if offset
        @parts
      end

      private

      # Yields the groups of a match, with nil for the empty ones.
      def cut(pattern)
        match = pattern.match(@text) or return false
        @text = "#{match.pre_match} #{match.post_match}"
        yield(*match.captures.map { |field| field unless field == "" })
        true
      end

      def store(fields)
        fields.each do |key, text|
          next unless text
          @parts[key] = text.to_s.delete("'").to_i
          @year_is_whole = text.to_s !~ /\A'?\d\d?\z/ if key == :year || key == :cwyear
        end
      end

      def time(hour, min, sec, decimals, half_day, zone)
        hour = hour.to_i % 12 + (half_day =~ /p/i ? 12 : 0) if half_day
        store(:hour => hour, :min => min, :sec => sec)
        @parts[:sec_fraction] = Format.fraction(decimals) if decimals
        @parts[:zone] = zone if zone
      end

      def year_like?(text)
        text =~ /'|\d{3}/
      end

      # A number that can only be a year is one, wherever it stands.
      def numeric(year, month, day)
        year, day = day, year if year_like?(day) && !year_like?(year)
        store(:year => year, :mon => month, :mday => day)
      end

      # The month comes first, as in America, unless a long year does.
      def slashed(first, second, third)
        return numeric(first, second, third) if year_like?(first)
        return numeric(second, first, third) if year_like?(second)
        numeric(third, first, second)
      end

      def day_then_month(day, name, before_christ, year)
        @before_christ = before_christ
        numeric(year, ABBR_MONTHS[name.downcase], day)
      end

      def month_then_day(name, day, before_christ, year)
        day_then_month(day, name, before_christ, year)
      end

      def japanese(era, year, month, day)
        store(:year => ERA_YEARS[era.downcase] + year.to_i, :mon => month, :mday => day)
      end

      def week(year, week, day); store(:cwyear => year, :cweek => week, :cwday => day) end
      def month_and_day(month, day); store(:mon => month, :mday => day) end
      def day_of_year(year, day); store(:year => year, :yday => day) end
      def year_alone(year); store(:year => year) end
      def month_alone(name); store(:mon => ABBR_MONTHS[name.downcase]) end
      def day_alone(day); store(:mday => day) end

      def packed(sign, digits, clock, decimals, zone)
        if decimals && !clock
          clock, digits = digits[-6..-1] || digits, digits[0...-6]
          store([:sec, :min, :hour].zip(clock.reverse.scan(/..?/).map { |pair| pair.reverse }))
        elsif clock
          store([:hour, :min, :sec].zip(clock.scan(/../)))
        end
        unpack_date(sign, digits)
        @parts[:sec_fraction] = Format.fraction(decimals) if decimals
        @parts[:zone] = zone if zone
      end

      def unpack_date(sign, digits)
        PACKED.fetch(digits.size, []).reverse_each do |key|
          width = key == :yday ? 3 : 2
          store(key => key == :year ? sign.to_s + digits : digits.slice!(-width, width))
        end
      end

      # A number left over is the day or the hour, whichever is missing.
      def stray(number)
        if @parts[:hour] && !@parts[:mday]
          @parts[:mday] = number if number.between?(1, 31)
        elsif @parts[:mday] && !@parts[:hour]
          @parts[:hour] = number if number <= 24
        end
      end

      def settle_years(complete_year)
        [:year, :cwyear].select { |key| @parts[key] }.each do |key|
          if @before_christ
            @parts[key] = 1 - @parts[key]
          elsif complete_year && !@year_is_whole
            @parts[key] = Format.full_year(@parts[key])
          end
        end
      end
    end
  end
end
