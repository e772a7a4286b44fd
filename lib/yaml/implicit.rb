module YAML
  # What a plain scalar means when it has no tag.
  module Implicit
    TIMESTAMP = /\A(\d{4})-(\d\d)-(\d\d)(?:[Tt]|[ \t]+)(\d\d):(\d\d):(\d\d)(?:\.(\d*))?
                 [ \t]*(?:Z|([-+])(\d\d)(?::(\d\d))?)\z/xn

    RULES = [
      ['null', /\A(?:~|null|Null|NULL|)\z/n, proc { nil }],
      ['bool#yes', /\A(?:yes|Yes|YES|true|True|TRUE|on|On|ON)\z/n, proc { true }],
      ['bool#no', /\A(?:no|No|NO|false|False|FALSE|off|Off|OFF)\z/n, proc { false }],
      ['int', /\A[-+]?(?:0|[1-9][\d,]*)\z/n, proc { |text| text.delete(',').to_i }],
      ['int#hex', /\A[-+]?0x[\da-fA-F,]+\z/n, proc { |text| text.delete(',').hex }],
      ['int#oct', /\A[-+]?0[0-7,]+\z/n, proc { |text| text.delete(',').oct }],
      ['int#base60', /\A[-+]?\d[\d,]*(?::[0-5]?\d)+\z/n, proc { |text| base60(text, :to_i) }],
      ['float#fix', /\A[-+]?\d[\d,]*\.[\d,]*\z/n, proc { |text| text.delete(',').to_f }],
      ['float#exp', /\A[-+]?\d[\d,]*\.\d*[eE][-+]\d+\z/n, proc { |text| text.delete(',').to_f }],
      ['float#base60', /\A[-+]?\d[\d,]*(?::[0-5]?\d)+\.[\d,]*\z/n,
       proc { |text| base60(text, :to_f) }],
      ['float#inf', /\A\+?\.(?:inf|Inf|INF)\z/n, proc { 1.0 / 0 }],
      ['float#neginf', /\A-\.(?:inf|Inf|INF)\z/n, proc { -1.0 / 0 }],
      ['float#nan', /\A\.(?:nan|NaN|NAN)\z/n, proc { 0.0 / 0 }],
      ['timestamp#ymd', /\A\d{4}-\d\d-\d\d\z/n, proc { |text| date(text) }],
      ['timestamp', TIMESTAMP, proc { |text| time(text) }],
      ['merge', /\A<<\z/n, proc { |text| text }],
      ['default', /\A=\z/n, proc { |text| text }]
    ]

    # Most scalars are words, which this rules out at once.
    CANDIDATE = /\A(?:[-+.\d~<=]|[nNyYtTfFoO]\w{1,4}\z|\z)/n

    class << self
      def type_of(text)
        rule = rule_for(text)
        rule ? rule.first : 'str'
      end

      def value_of(text)
        return symbol(text[1..-1]) if text[0] == ?: && text.size > 1
        rule = rule_for(text)
        rule ? rule.last.call(text) : text
      end

      private

      def rule_for(text)
        RULES.find { |_, pattern, _| pattern =~ text } if CANDIDATE =~ text
      end

      def symbol(name)
        (name =~ /\A(["']).+\1\z/n ? YAML.load(name) : name).to_sym
      end

      def base60(text, conversion)
        parts = text.delete('-+,').split(':')
        total = parts.inject(0) { |sum, part| sum * 60 + part.send(conversion) }
        text[0] == ?- ? -total : total
      end

      def date(text)
        Date.new(*text.split('-').map { |part| part.to_i })
      end

      def time(text)
        fields = TIMESTAMP.match(text).captures
        fraction, sign, hours, minutes = fields.slice!(6, 4)
        fields << fraction.to_s.ljust(6, '0')[0, 6]
        time = Time.utc(*fields.map { |field| field.to_i })
        offset = (hours.to_i * 60 + minutes.to_i) * 60
        return time if offset == 0
        (sign == '-' ? time + offset : time - offset).localtime
      end
    end
  end
end
