require 'date/format/numerals'
require 'date/format/zone'

class Date
  module Format
    # Date._parse. One pass over the tokens takes whatever shows by its own look what it is: a
    # name, a time of day, a week. The numbers that remain get their meaning from Numerals.
    class Guesser # :nodoc:
      ORDINAL_ENDINGS = %w[st nd rd th]
      COLONS = [':', ' :', ': ', ' : ']

      # No year has this many digits.
      PACKED_DATE_SIZE = 6

      # The year before the first of each Japanese era.
      ERA_YEARS = { 'm' => 1867, 't' => 1911, 's' => 1925, 'h' => 1988 }

      def initialize(text)
        @tokens = Tokens.new(text.dup)
        @parts = {}
        @numerals = Numerals.new(@parts)
        @before_christ = false
      end

      def parts(complete_year)
        while (token = @tokens.take)
          token.number? ? read_number(token) : read_word(token)
        end
        @numerals.interpret
        [:year, :cwyear].each { |key| @parts[key] = year(key, complete_year) if @parts[key] }
        @parts
      end

      private

      def year(key, complete)
        return 1 - @parts[key] if @before_christ
        complete && @numerals.short_year? ? Format.full_year(@parts[key]) : @parts[key]
      end

      def read_word(word)
        stem = word.text[0, 3]
        if ABBR_DAYS[stem] then @parts[:wday] ||= ABBR_DAYS[stem]
        elsif ABBR_MONTHS[stem] then @numerals.name_month(ABBR_MONTHS[stem])
        elsif before_christ?(word) then @before_christ = true
        elsif @tokens.number?(0, ['']) then read_prefixed(word)
        end
      end

      def before_christ?(word)
        %w[bc bce].include?(word.text) || (word.text == 'b' && @tokens.word?(0, %w[c], %w[.]))
      end

      # W05-7, or H20.02.03.
      def read_prefixed(letter)
        if letter.text == 'w' && @tokens.peek.text.size.between?(2, 3)
          week, day = @tokens.take.text.unpack('a2a')
          @numerals.name_week(letter, week, day.empty? ? @tokens.number('-') : day)
        elsif ERA_YEARS[letter.text] && [1, 2].all? { |ahead| @tokens.number?(ahead, %w[.]) }
          @tokens.peek.text = (ERA_YEARS[letter.text] + @tokens.peek.to_i).to_s
        end
      end

      def read_number(number)
        return if !@parts[:hour] && read_clock(number)
        is_ordinal = @tokens.word?(0, ORDINAL_ENDINGS, ['']) && @tokens.take
        @numerals.add(number, is_ordinal)
        read_packed_clock(number) if number.text.size >= PACKED_DATE_SIZE
      end

      # 4:05:06.7, 4h5m6s or 4pm. False if `hour` begins no such thing.
      def read_clock(hour)
        if (min = @tokens.number(*COLONS))
          sec = @tokens.number(*COLONS)
          read_decimals if sec
        elsif @tokens.word('h')
          min, sec = number_of('m'), number_of('s')
        elsif !half_day_length
          return false
        end
        @numerals.store(:hour => with_half_day(hour.to_i), :min => min, :sec => sec)
        note_zone(Zone.read(@tokens))
        true
      end

      def number_of(unit)
        return unless @tokens.number?(0, Tokens::BESIDE) && @tokens.word?(1, [unit])
        [@tokens.take, @tokens.take].first
      end

      # How many tokens the next "pm" or "p.m." has.
      def half_day_length
        return 1 if @tokens.word?(0, %w[am pm])
        2 if @tokens.word?(0, %w[a p]) && @tokens.word?(1, %w[m], %w[.])
      end

      def with_half_day(hour)
        length = half_day_length or return hour
        is_afternoon = @tokens.peek.text[0] == ?p
        length.times { @tokens.take }
        @tokens.peek.gap.sub!(/\A\./, '') if length == 2 && @tokens.peek
        hour % 12 + (is_afternoon ? 12 : 0)
      end

      # What may follow a date without separators, as in 20080203T040506.7Z.
      def read_packed_clock(date)
        @tokens.word('t') if @tokens.number?(1, Tokens::BESIDE)
        is_packed = !@parts[:hour] && packed_clock_next?
        @numerals.store_clock(@tokens.take.text) if is_packed
        @numerals.split_clock(date) if read_decimals && !is_packed
        note_zone(Zone.read(@tokens)) if @tokens.word?(0, %w[z]) || @tokens.number?(0, Zone::SIGNS)
      end

      def packed_clock_next?
        @tokens.number?(0, Tokens::BESIDE) && @tokens.peek.text.size > 1 &&
          !@tokens.number?(1, COLONS) && !@tokens.word?(1, %w[h am pm])
      end

      def read_decimals
        decimals = @tokens.number('.', ',')
        @parts[:sec_fraction] = Format.fraction(decimals.text) if decimals
      end

      def note_zone(zone)
        text, seconds = zone
        @parts[:zone] = text if text
        @parts[:offset] = seconds if seconds
      end
    end
  end
end
