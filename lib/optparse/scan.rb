class OptionParser
  # One pass over a command line, which takes the options out of it.
  class Scan # :nodoc:
    # The first switch with a name has it. +fallbacks+ count only where no other could be meant.
    def initialize(switches, fallbacks, words)
      @groups, @words = [switches, fallbacks], words
    end

    def run
      unread = catch(:terminate) do
        while (word = @words.shift) && word != '--'
          if word =~ /\A-./m then option(word)
          elsif block_given? then yield word
          else throw :terminate, word
          end
        end
      end
      @words.unshift(unread) if unread
    end

    private

    def option(word)
      @culprits = [word]
      word =~ /\A--/ ? long_option(*word[2..-1].split('=', 2)) : short_options(word[1..-1])
    rescue ParseError => error
      error.args.replace(@culprits) if error.args.empty?
      raise
    end

    def long_option(name, attached = nil)
      switch, state = complete(name.downcase.tr('_', '-'))
      return switch.call(argument_for(switch, attached)) if state && switch.style != :none
      raise NeedlessArgument if attached
      switch.call(state)
    end

    # A letter that no switch has may begin a long name.
    def short_options(cluster)
      until cluster.empty?
        @culprits = ["-#{cluster}"]
        letter, cluster = cluster[0, 1], cluster[1..-1]
        switch = @groups.first.find { |candidate| candidate.letters.include?(letter) }
        switch, state = switch ? [switch, true] : complete(letter)
        return switch.call(argument_for(switch, cluster[/.+/m])) unless switch.style == :none
        raise NeedlessArgument if cluster.start_with?('=')
        switch.call(state)
      end
    end

    def argument_for(switch, attached)
      return attached if attached || switch.style == :attached
      return if switch.style == :placed && (@words.empty? || @words.first.start_with?('-'))
      raise MissingArgument if @words.empty?
      @culprits << @words.first
      @words.shift
    end

    # Each word of a name may be cut short. Returns the switch, and whether the name turns it on.
    def complete(typed)
      pattern = /\A#{typed.split('-', -1).map { |part| Regexp.escape(part) }.join('\w*-')}/
      @groups.each do |switches|
        found = switches.map { |switch| switch.words.map { |word, on| [word, switch, on] } }.
                flatten(1).select { |word, _| word =~ pattern }
        next if found.empty?
        shortest, *meaning = found.min_by { |word, _| word.size }
        rivals = found.reject { |word, *other| word.start_with?(shortest) || other == meaning }
        raise AmbiguousOption if rivals.any? && shortest != typed
        return meaning
      end
      raise InvalidOption
    end
  end
end
