class Date
  module Format
    # Decides what the bare numbers of a free-form date are: by a month's name beside them, by the
    # marks that join them or, for one alone, by its length.
    class Numerals # :nodoc:
      # How a run of digits divides, by its length. The year has what the others leave.
      PACKED = {
        2 => [:mday], 3 => [:yday], 4 => [:mon, :mday], 5 => [:year, :yday],
        6 => [:year, :mon, :mday], 7 => [:year, :yday], 8 => [:year, :mon, :mday],
        10 => [:year, :mon, :mday, :hour], 12 => [:year, :mon, :mday, :hour, :min],
        14 => [:year, :mon, :mday, :hour, :min, :sec]
      }
      CLOCK = [:hour, :min, :sec]

      def initialize(parts)
        @parts, @numbers = parts, []
        @ordinal = @month_place = @year = nil
      end

      def add(number, is_ordinal)
        @numbers << number
        @ordinal ||= number if is_ordinal
      end

      def name_month(month)
        @parts[:mon] ||= month
        @month_place ||= @numbers.size
      end

      # A number that leads up to the `letter` W is the week's year.
      def name_week(letter, week, day)
        store(:cweek => week, :cwday => day)
        year = @numbers.last
        store_year(@numbers.pop, :cwyear) if year && letter.start - year.finish <= 1
      end

      def store(fields)
        fields.each { |key, value| @parts[key] = value.to_i if value }
      end

      def store_clock(digits)
        store(CLOCK.zip(digits.scan(/../)))
      end

      # Decimals show that the digits before them end with seconds.
      def split_clock(number)
        store_clock(number.text.slice!(-6, 6))
        @numbers.pop if number.text.empty?
      end

      def interpret
        if @month_place then around_month
        elsif !@parts[:cweek] && !joined && @numbers.any? then alone
        end
        stray(@numbers.first) if @numbers.size == 1
      end

      # Whether the year was written without its century.
      def short_year?
        @year.text.size <= 2 && !negative?(@year)
      end

      private

      def negative?(number)
        number.mark == '-' && (number.gap.size > 1 || number.start == 1)
      end

      def year_like?(number)
        number && (number.text.size > 2 || number.mark == "'")
      end

      def store_year(number, key = :year)
        return unless number
        @year = number
        @parts[key] = negative?(number) ? -number.to_i : number.to_i
      end

      # A number that can only be a year is one, wherever it stands.
      def store_date(year, month, day)
        year, day = day, year if year_like?(day) && !year_like?(year)
        store_year(year)
        store(:mon => month, :mday => day)
      end

      def around_month
        day, year = @numbers.slice!([@month_place - 1, 0].max, 2)
        store_date(year, nil, day)
      end

      # Takes the first numbers that a mark joins into a date. With slashes the month comes first,
      # as in America, unless a long year does.
      def joined
        if (run = take_run('-', 3) || take_run('.', 3)) then store_date(*run)
        elsif (run = take_run('/', 2)) then slashed(run[0], run[1], @numbers.delete_at(@run_place))
        end
        run
      end

      def take_run(mark, count)
        @run_place = (0..@numbers.size - count).find do |first|
          @numbers[first, count].each_cons(2).all? { |left, right| joins?(mark, left, right) }
        end
        @numbers.slice!(@run_place, count) if @run_place
      end

      def joins?(mark, left, right)
        right.gap[0, 1] == mark && right.start - left.finish <= 2
      end

      def slashed(first, second, third)
        return store_date(first, second, third) if year_like?(first)
        year_like?(second) ? store_date(second, first, third) : store_date(third, first, second)
      end

      def alone
        number = @numbers.find { |other| other.mark == "'" } || @ordinal ||
                 @numbers.find { |other| other.text.size > 1 } or return
        following = @numbers.slice!(@numbers.index(number)..-1)[1]
        if number.mark == "'" then store_year(number)
        elsif number == @ordinal then store(:mday => number)
        elsif following && following.gap == '-' then hyphenated(number, following)
        else unpack(number)
        end
      end

      # --02-03 or 2008-034. In any other such pair, 1.8 takes the second for a zone.
      def hyphenated(first, second)
        if first.gap == '--'
          store(:mon => first, :mday => second)
        elsif second.text.size == 3
          store_year(first)
          store(:yday => second)
        else
          unpack(first)
          @parts[:zone] = "-#{second.text}"
          @parts[:offset] = Zone.seconds(@parts[:zone])
        end
      end

      def unpack(number)
        PACKED.fetch(number.text.size, []).reverse_each do |key|
          width = key == :yday ? 3 : 2
          key == :year ? store_year(number) : store(key => number.text.slice!(-width, width))
        end
      end

      # A number left over is the day or the hour, whichever is missing.
      def stray(number)
        if @parts[:hour] && !@parts[:mday]
          store(:mday => number) if number.to_i.between?(1, 31)
        elsif @parts[:mday] && !@parts[:hour]
          store(:hour => number) if number.to_i <= 24
        end
      end
    end
  end
end
