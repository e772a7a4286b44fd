class OptionParser
  # +args+ are the words at fault.
  class ParseError < RuntimeError
    Reason = 'parse error'

    attr_reader :args
    attr_writer :reason

    def initialize(*args)
      @args, @reason = args, nil
    end

    def reason
      @reason || self.class::Reason
    end

    def message
      "#{reason}: #{args.join(' ')}"
    end
    alias to_s message

    # Puts the words back.
    def recover(words)
      words.unshift(*args)
    end
  end

  class AmbiguousOption < ParseError
    Reason = 'ambiguous option'
  end

  class NeedlessArgument < ParseError
    Reason = 'needless argument'
  end

  class MissingArgument < ParseError
    Reason = 'missing argument'
  end

  class InvalidOption < ParseError
    Reason = 'invalid option'
  end

  class InvalidArgument < ParseError
    Reason = 'invalid argument'
  end

  class AmbiguousArgument < InvalidArgument
    Reason = 'ambiguous argument'
  end
end
