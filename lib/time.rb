# Time to and from the formats of mail, HTTP and XML, and from free-form text.
require 'parsedate'

class Time
  module Formats # :nodoc:
    # The layouts that each standard allows, as Date._strptime takes them.
    MAIL = ['%a , ', ''].product(['%H : %M : %S', '%H : %M']).map do |weekday, clock|
      "#{weekday}%d %b %Y #{clock} %Z"
    end
    HTTP = ['%a, %d %b %Y %T GMT', '%A, %d-%b-%y %T GMT', '%a %b %e %T %Y']
    XML = ['.%N%z', '.%N', '%z', ''].map { |ending| "%FT%T#{ending}" }

    MAIL_ZONES = %w[ut utc gmt est edt cst cdt mst mdt pst pdt] + [*'a'..'z'] - %w[j]

    # Zones that mean UTC itself, as opposed to a local time that happens to equal it.
    UNIVERSAL = %w[utc z -00 -0000 -00:00]

    # The parts of `text` by the first layout that fits it, or nil.
    def self.read(text, layouts, may_go_on = false)
      layouts.each do |layout|
        parts = Date._strptime(text.strip, layout)
        return parts if parts && (may_go_on || !parts[:leftover])
      end
      nil
    end

    # What `text` looks like, whatever its digits.
    def self.shape(text)
      text.tr('0-9', '0')
    end

    def self.standard_zone?(zone)
      MAIL_ZONES.include?(zone.downcase) || %w[+00 +0000 +00:00].include?(shape(zone).tr('-', '+'))
    end

    # The arguments of Time.utc.
    def self.fields(parts)
      usec = parts[:sec_fraction] && (parts[:sec_fraction] * 1_000_000).to_i
      parts.values_at(:year, :mon, :mday, :hour, :min, :sec) << usec
    end

    # `fields` are the arguments of Time.utc. Without a known zone, they are local.
    def self.build(klass, fields, zone)
      offset = zone && klass.zone_offset(zone, fields.first)
      return klass.local(*fields) unless offset
      moment = klass.utc(*fields)
      time = klass.at(moment.to_i - offset, moment.usec)
      UNIVERSAL.include?(zone.downcase) ? time.utc : time.localtime
    end

    def self.offset_text(time, separator)
      hours, minutes = time.utc_offset.abs.div(60).divmod(60)
      format('%s%02d%s%02d', time.utc_offset < 0 ? '-' : '+', hours, separator, minutes)
    end

    def self.mail_text(time, zone)
      format('%s, %02d %s %d %02d:%02d:%02d %s', Date::ABBR_DAYNAMES[time.wday], time.day,
             Date::ABBR_MONTHNAMES[time.month], time.year, time.hour, time.min, time.sec, zone)
    end
  end

  class << self
    # Seconds east of Greenwich for a numeric zone, one of RFC 2822's, or the local zone's name.
    def zone_offset(zone, year = Time.now.year)
      return Date.zone_to_diff(zone) if Formats.standard_zone?(zone)
      seasons = [local(year, 1), local(year, 7)]
      season = seasons.find { |time| time.zone.casecmp(zone) == 0 }
      season && season.utc_offset
    end

    # Fields larger than any in `text` come from `now`. A block may complete a short year.
    def parse(text, now = Time.now)
      parts = Date._parse(text, false)
      parts[:year] = yield(parts[:year]) if parts[:year] && block_given?
      keys = [:year, :mon, :day, :hour, :min, :sec, :usec]
      fields = Formats.fields(parts)
      leading = fields.take_while { |field| field.nil? }
      leading.each_index { |i| fields[i] = now.__send__(keys[i]) } if now
      fields[0] ||= 1970
      Formats.build(self, fields, parts[:zone])
    end

    # A comment may follow the zone.
    def rfc2822(text)
      parts = Formats.read(text, Formats::MAIL, true)
      unless parts && Formats.standard_zone?(parts[:zone])
        raise ArgumentError, "not RFC 2822 compliant date: #{text.inspect}"
      end
      parts[:year] += parts[:year] < 50 ? 2000 : 1900 if parts[:year] < 1000
      Formats.build(self, Formats.fields(parts), parts[:zone])
    end
    alias rfc822 rfc2822

    # As in 1.8, the time is local if the text names its zone.
    def httpdate(text)
      parts = Formats.read(text, Formats::HTTP)
      raise ArgumentError, "not RFC 2616 compliant date: #{text.inspect}" unless parts
      Formats.build(self, Formats.fields(parts), text.include?('GMT') ? 'GMT' : 'UTC')
    end

    def xmlschema(text)
      parts = Formats.read(text.upcase, Formats::XML)
      unless parts && Formats.shape(text.upcase).include?('0-00-00T00:00:00') &&
             [nil, 'Z', '+00:00', '-00:00'].include?(parts[:zone] && Formats.shape(parts[:zone]))
        raise ArgumentError, "invalid date: #{text.inspect}"
      end
      time = Formats.build(self, Formats.fields(parts), parts[:zone])
      parts[:zone] ? time.utc : time
    end
    alias iso8601 xmlschema
  end

  def rfc2822
    Formats.mail_text(self, utc? ? '-0000' : Formats.offset_text(self, ''))
  end
  alias rfc822 rfc2822

  def httpdate
    Formats.mail_text(getutc, 'GMT')
  end

  def xmlschema(decimals = 0)
    fraction = decimals > 0 ? '.' + format('%06d', usec).ljust(decimals, '0')[0, decimals] : ''
    zone = utc? ? 'Z' : Formats.offset_text(self, ':')
    format('%d-%02d-%02dT%02d:%02d:%02d%s%s', year, month, day, hour, min, sec, fraction, zone)
  end
  alias iso8601 xmlschema
end
