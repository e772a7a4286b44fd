module Racc
  # One run of an LALR(1) parser. It is handed tokens one at a time, and throws :racc_result.
  class Automaton # :nodoc:
    END_TOKEN = 0
    ERROR_TOKEN = 1

    # After an error, this many tokens must be shifted before another is reported.
    QUIET_TOKENS = 3

    # Sparse rows packed into one array. +owners+ tells which row each entry belongs to.
    PackedTable = Struct.new(:entries, :owners, :defaults, :offsets)

    class PackedTable
      def entry(row, column)
        index = offsets[row] && offsets[row] + column
        entries[index] if index && index >= 0 && owners[index] == row
      end

      def lookup(row, column)
        entry(row, column) || defaults[row]
      end
    end

    # An action is a state to shift to or a negated rule. The counts of each mean accept and error.
    def initialize(parser, tables)
      @parser = parser
      @actions, @gotos = PackedTable.new(*tables[0, 4]), PackedTable.new(*tables[4, 4])
      @first_nonterminal, @rules, @tokens, @state_count, @rule_count = tables[8, 5]
      @passes_result = tables.fetch(13, true)
      @states, @values = [0], []
      @token = @value = nil
      @quiet = 0
    end

    def accept(symbol, value = nil, *)
      @token = symbol ? @tokens[symbol] || ERROR_TOKEN : END_TOKEN
      @value = value
      advance
    end

    # Runs until a token is needed. A state with no row has one action, whatever comes next.
    def advance
      until @token.nil? && @actions.offsets[@states.last]
        action = @actions.lookup(@states.last, @token)
        if action == @state_count then finish
        elsif action == -@rule_count then reject
        elsif action > 0 then shift(action)
        else reduce(-action)
        end
      end
    end

    def end_recovery
      @quiet = 0
    end

    private

    def finish
      throw :racc_result, @values.first
    end

    # The end of the input is never used up.
    def shift(state)
      @states << state
      @values << @value
      @token = nil unless @token == END_TOKEN
      @quiet -= 1 if @quiet > 0
    end

    def reduce(rule)
      length, nonterminal, action = @rules[rule * 3, 3]
      @states.pop(length)
      operands = @values.pop(length)
      arguments = [operands, @values]
      arguments << operands.first if @passes_result
      request = catch(:racc_action) do
        @values << @parser.__send__(action, *arguments)
        @states << @gotos.lookup(nonterminal - @first_nonterminal, @states.last)
        nil
      end
      request == :accept ? finish : request && recover
    end

    def reject
      @parser.__send__(:on_error, @token, @value, @values) if @quiet == 0
      if @quiet == QUIET_TOKENS
        throw :racc_result, false if @token == END_TOKEN
        @token = nil
      end
      recover
    end

    # Goes back to the latest state that has a use for the error token.
    def recover
      until (action = @actions.entry(@states.last, ERROR_TOKEN))
        throw :racc_result, false if @states.size == 1
        @states.pop
        @values.pop
      end
      @quiet = QUIET_TOKENS
      return reduce(-action) if action < 0
      @states << action
      @values << @value
    end
  end
end
