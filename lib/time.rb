# Time to and from the formats of mail, HTTP and XML, and from free-form text.
require "parsedate"

class Time
  module Formats # :nodoc:
    WEEKDAY = /#{Date::ABBR_DAYNAMES.join("|")}/i
    LONG_WEEKDAY = /#{Date::DAYNAMES.join("|")}/i
    MONTH = /(#{Date::ABBR_MONTHNAMES.compact.join("|")})/i
    CLOCK = /(\d\d):(\d\d):(\d\d)/
    MAIL_ZONE = /utc?|gmt|[ecmp][sd]t|[a-ik-z]/i

    MAIL = /\A\s*(?:#{WEEKDAY}\s*,\s*)?(\d\d?)\s+#{MONTH}\s+(\d{2,})\s+
            (\d\d)\s*:\s*(\d\d)(?:\s*:\s*(\d\d))?\s+([-+]\d{4}|#{MAIL_ZONE})/x
    HTTP = /\A\s*#{WEEKDAY}, \d\d #{MONTH} \d{4} #{CLOCK} GMT\s*\z/i
    RFC850 = /\A\s*#{LONG_WEEKDAY}, \d\d-#{MONTH}-\d\d #{CLOCK} GMT\s*\z/i
    ASCTIME = /\A\s*#{WEEKDAY} #{MONTH} ([ \d]\d) #{CLOCK} (\d{4})\s*\z/
    XML = /\A\s*(-?\d+)-(\d\d)-(\d\d)T#{CLOCK}(?:\.(\d*))?(Z|[-+]\d\d:\d\d)?\s*\z/i

    # Zones that mean UTC itself, as opposed to a local time that happens to equal it.
    UNIVERSAL = /\A(?:utc|z|-00(?::?00)?)\z/i

    # `fields` are the arguments of Time.utc. Without a known zone, they are local.
    def self.build(klass, fields, zone)
      offset = zone && klass.zone_offset(zone, fields.first)
      return klass.local(*fields) unless offset
      moment = klass.utc(*fields)
      time = klass.at(moment.to_i - offset, moment.usec)
      zone =~ UNIVERSAL ? time.utc : time.localtime
    end

    def self.offset_text(time, separator)
      hours, minutes = time.utc_offset.abs.div(60).divmod(60)
      format("%s%02d%s%02d", time.utc_offset < 0 ? "-" : "+", hours, separator, minutes)
    end

    def self.mail_text(time, zone)
      format("%s, %02d %s %d %02d:%02d:%02d %s", Date::ABBR_DAYNAMES[time.wday], time.day,
             Date::ABBR_MONTHNAMES[time.month], time.year, time.hour, time.min, time.sec, zone)
    end
  end

  class << self
    # Seconds east of Greenwich for a numeric zone, one of RFC 2822's, or the local zone's name.
    def zone_offset(zone, year = Time.now.year)
      return Date.zone_to_diff(zone) if zone =~ /\A(?:[-+]\d\d(?::?\d\d)?|#{Formats::MAIL_ZONE})\z/o
      seasons = [local(year, 1), local(year, 7)]
      season = seasons.find { |time| time.zone.casecmp(zone) == 0 }
      season && season.utc_offset
    end

    # Fields larger than any in `text` come from `now`. A block may complete a short year.
    def parse(text, now = Time.now)
      parts = Date._parse(text, false)
      parts[:year] = yield(parts[:year]) if parts[:year] && block_given?
      parts[:usec] = (parts[:sec_fraction] * 1_000_000).to_i if parts[:sec_fraction]
      keys = [:year, :mon, :day, :hour, :min, :sec, :usec]
      fields = parts.merge(:day => parts[:mday]).values_at(*keys)
      leading = fields.take_while { |field| field.nil? }
      leading.each_index { |i| fields[i] = now.__send__(keys[i]) } if now
      fields[0] ||= 1970
      Formats.build(self, fields, parts[:zone])
    end

    def rfc2822(text)
      match = Formats::MAIL.match(text)
      raise ArgumentError, "not RFC 2822 compliant date: #{text.inspect}" unless match
      day, month, digits, hour, min, sec, zone = match.captures
      year = digits.to_i
      year += year < 50 ? 2000 : 1900 if digits.size < 4
      Formats.build(self, [year, month, day, hour, min, sec], zone)
    end
    alias rfc822 rfc2822

    def httpdate(text)
      case text
      when Formats::HTTP then rfc2822(text)
      when Formats::RFC850 then parse(text)
      when Formats::ASCTIME then utc($6, $1, $2, $3, $4, $5)
      else raise ArgumentError, "not RFC 2616 compliant date: #{text.inspect}"
      end
    end

    def xmlschema(text)
      match = Formats::XML.match(text) or raise ArgumentError, "invalid date: #{text.inspect}"
      fields = match.captures.first(6) << match[7].to_s.ljust(6, "0")[0, 6]
      time = Formats.build(self, fields.map { |field| field.to_i }, match[8])
      match[8] ? time.utc : time
    end
    alias iso8601 xmlschema
  end

  def rfc2822
    Formats.mail_text(self, utc? ? "-0000" : Formats.offset_text(self, ""))
  end
  alias rfc822 rfc2822

  def httpdate
    Formats.mail_text(getutc, "GMT")
  end

  def xmlschema(decimals = 0)
    fraction = decimals > 0 ? "." + format("%06d", usec).ljust(decimals, "0")[0, decimals] : ""
    zone = utc? ? "Z" : Formats.offset_text(self, ":")
    format("%d-%02d-%02dT%02d:%02d:%02d%s%s", year, month, day, hour, min, sec, fraction, zone)
  end
  alias iso8601 xmlschema
end
