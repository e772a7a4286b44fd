require 'date/format/tokens'

class Date
  module Format
    # Seconds east of Greenwich, by name.
    ZONES = {}
    { -12 => 'y idlw', -11 => 'x nt', -10 => 'w hst hast ahst cat hawaiian',
      -9 => 'v akst hadt hdt yst alaskan', -8 => 'u pst akdt ydt pacific',
      -7 => 't mst pdt mountain', -6 => 's cst mdt central', -5 => 'r est cdt eastern',
      -4 => 'q ast edt clt atlantic', -3.5 => 'nst newfoundland', -3 => 'p adt art brt clst',
      -2 => 'o at brst', -1 => 'n', 0 => 'z ut utc gmt wet greenwich',
      1 => 'a bst cet met mez mewt wat west', 2 => 'b cest mest mesz eet sast',
      3 => 'c eest eat msk bt', 4 => 'd msd gst', 5 => 'e', 5.5 => 'ist india', 6 => 'f',
      7 => 'g wast', 8 => 'h sgt cct wadt china', 9 => 'i jst kst tokyo korea', 10 => 'k east',
      11 => 'l eadt', 12 => 'm nzst nzt idle', 13 => 'nzdt' }.each do |hours, names|
      names.split.each { |name| ZONES[name] = (hours * 3600).to_i }
    end

    # Time zones: where one ends in a text, and how far east of Greenwich it is.
    module Zone # :nodoc:
      HOUR = 3600
      SIGNS = ['+', '-', ' +', ' -']
      GREENWICH = %w[gmt ut utc]
      SEASONS = %w[standard daylight]

      class << self
        # Takes a zone from `tokens`. Returns its text and its seconds, which are nil for an unknown
        # name, or else nil.
        def read(tokens)
          first = tokens.peek or return
          if tokens.number?(0, SIGNS)
            seconds = distance(tokens)
            [tokens.source_from(first.start - 1), seconds]
          elsif !first.number? && Tokens::BESIDE.include?(first.gap)
            seconds = named(tokens)
            [tokens.source_from(first.start), seconds]
          end
        end

        # The seconds of a text that is one zone and no more, or nil.
        def seconds(text)
          tokens = Tokens.new(text)
          _, seconds = read(tokens)
          seconds unless tokens.peek
        end

        # In days, from a zone or from a number that already is.
        def in_days(offset)
          offset.is_a?(String) ? Rational(seconds(offset) || 0, 24 * HOUR) : offset
        end

        private

        # +9, +09:30, +0930 or +9.5.
        def distance(tokens)
          hours = tokens.take
          decimals = tokens.number('.', ',')
          seconds = decimals ? (hours.to_i + Format.fraction(decimals.text)) * HOUR :
                               sexagesimal(hours.text, tokens)
          hours.mark == '-' ? -seconds : seconds
        end

        def sexagesimal(digits, tokens)
          fields = [digits, tokens.number(':'), tokens.number(':')]
          fields = ('0' * (digits.size % 2) + digits).unpack('a2a2a2') unless fields[1]
          fields.inject(0) { |sum, field| sum * 60 + field.to_i }
        end

        # JST, GMT+9, MET DST or Eastern Daylight Time.
        def named(tokens)
          name = tokens.take.text
          return distance(tokens) if GREENWICH.include?(name) && tokens.number?(0, %w[+ -])
          rest = long_name_rest(tokens) || [tokens.word('dst')].compact.map { |word| word.text }
          base = ZONES[[name, *rest[0...-2]].join(' ')]
          base && base + ((rest & %w[dst daylight]).empty? ? 0 : HOUR)
        end

        def long_name_rest(tokens)
          season = (0..2).find do |ahead|
            tokens.word?(ahead, SEASONS) && tokens.word?(ahead + 1, %w[time])
          end
          Array.new(season + 2) { tokens.take.text } if season
        end
      end
    end
  end
end
