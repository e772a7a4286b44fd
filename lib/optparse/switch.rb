class OptionParser
  # One option: its names, its argument and what to do with it.
  class Switch # :nodoc:
    STYLES = { :NONE => :none, :REQUIRED => :required, :OPTIONAL => :attached }

    # +style+ is :none, :required, :attached (optional, in the same word) or :placed (optional, and
    # may be the next word).
    attr_reader :letters, :style

    def initialize(description, handler, conversions)
      @letters, @long_names, @help = [], [], []
      @handler, @style, @placeholder, @conversion = handler, :none, '', nil
      description.each { |part| absorb(part, conversions) }
    end

    # Maps each long name to whether it turns the option on.
    def words
      @long_names.inject({}) do |table, name|
        plain = name.sub('[no-]', '').downcase.tr('_', '-')
        table["no-#{plain}"] = false if name.start_with?('[no-]')
        table.update(plain => !plain.start_with?('no-'))
      end
    end

    def call(argument)
      value = String === argument && @conversion ? @conversion.call(argument) : argument
      @handler.call(value) if @handler
    end

    def summary(width)
      names = @letters.map { |letter| "-#{letter}" } + @long_names.map { |name| "--#{name}" }
      return @help if names.empty?
      usage = (@letters.empty? ? '    ' : '') + names.join(', ') + @placeholder
      left = usage.size > width ? [usage, ''] : [usage]
      right = usage.size > width ? [nil] + @help : @help
      (0...[right.size, 1].max).map do |row|
        right[row] ? "#{left[row].to_s.ljust(width)} #{right[row]}" : left[row]
      end
    end

    private

    def absorb(part, conversions)
      return @conversion = conversions[part] if conversions.key?(part)
      case part
      when String then absorb_text(part)
      when Symbol then @style = STYLES.fetch(part)
      when Proc, Method then @handler = part
      when Array, Hash then @conversion = Choice.new(part)
      when Regexp then @conversion = Conversion.new(part)
      else raise ArgumentError, "unsupported argument type: #{part}"
      end
    end

    def absorb_text(text)
      case text
      when /\A--((?:\[no-\])?[^\s=\[]+)(.*)/m then @long_names << $1
      when /\A-([^-])(.*)/m then @letters << $1
      when /\A=/ then return absorb_placeholder(text)
      else return @help << text
      end
      absorb_placeholder($2) unless $2.empty?
    end

    def absorb_placeholder(text)
      @placeholder = text
      @style = text =~ /\A=?\[/ ? :attached : text =~ /\A\s+\[/ ? :placed : :required
    end
  end
end
