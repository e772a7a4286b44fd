# What the parsers that Racc generates inherit from.
require 'racc/automaton'

module Racc
  class ParseError < StandardError; end

  # A subclass has the tables in Racc_arg, and a method for each rule. A token is a pair of a symbol
  # and a value, and the symbol false ends the input.
  class Parser
    # Takes tokens from #next_token.
    def do_parse
      racc_parse { loop { @racc_automaton.accept(*(next_token || [false, nil])) } }
    end

    # Takes the tokens that a method yields.
    def yyparse(scanner, method_name)
      racc_parse do
        scanner.__send__(method_name) { |symbol, value| @racc_automaton.accept(symbol, value) }
        raise ArgumentError, "#{scanner.class}##{method_name} ended before the last token"
      end
    end

    def next_token
      raise NotImplementedError, "#{self.class}#next_token is not defined"
    end

    # If this returns, the parser tries to recover by the grammar's error rules.
    def on_error(token, value, _value_stack)
      raise ParseError, "\nparse error on value #{value.inspect} (#{token_to_str(token) || '?'})"
    end

    def token_to_str(token)
      self.class::Racc_token_to_s_table[token]
    end

    # The next three are for a rule's action.

    def yyerror
      throw :racc_action, :error
    end

    def yyaccept
      throw :racc_action, :accept
    end

    def yyerrok
      @racc_automaton.end_recovery
    end

    private

    # An action may parse something else with the same parser.
    def racc_parse
      outer = defined?(@racc_automaton) && @racc_automaton
      @racc_automaton = Automaton.new(self, self.class::Racc_arg)
      catch(:racc_result) do
        @racc_automaton.advance
        yield
      end
    ensure
      @racc_automaton = outer
    end
  end
end

ParseError = Racc::ParseError unless defined?(ParseError)
