require 'racc/parser.rb'
require 'test/unit'

class RaccTest < Test::Unit::TestCase
  # lines : | lines line
  # line  : sum ';' | error ';' | '.'
  # sum   : NUMBER | sum '+' NUMBER
  class Sums < Racc::Parser
    Racc_arg = [
      [2, 3, 10, 4, 5, 11, 9, 8, 12], [1, 1, 7, 1, 1, 7, 3, 2, 11],
      [-1, -8, -8, -8, -5, -6, -2, -8, 13, -4, -3, -8, -7],
      [nil, 0, 7, 4, nil, nil, nil, 0, nil, nil, nil, 4, nil],
      [1, 6, 7], [1, 2, 3], [nil] * 4, [nil, 0, 0, 1], 6,
      [0, 0, :none, 0, 7, :no_lines, 2, 7, :more_lines, 2, 8, :first, 2, 8, :skipped, 1, 8, :stop,
       1, 9, :first, 3, 9, :add],
      { false => 0, :error => 1, ';' => 2, '.' => 3, :NUMBER => 4, '+' => 5 }, 13, 8, true
    ]
    Racc_token_to_s_table = %w[$end error ";" "." NUMBER "+"]
    Racc_debug_parser = false

    def initialize(text)
      @tokens = text.split('').map { |c| c =~ /\d/ ? [:NUMBER, c.to_i] : [c, c] } << [false, '$']
    end

    public :do_parse, :yyparse

    def next_token
      @tokens.shift
    end

    def each_token(&block)
      @tokens.each(&block)
    end

    private

    def no_lines(*)
      []
    end

    def more_lines(operands, _, lines)
      lines << operands[1]
    end

    def first(_operands, _, result)
      result
    end

    def skipped(*)
      yyerrok
      :skipped
    end

    def stop(*)
      yyaccept
    end

    def add(operands, _, sum)
      yyerror if operands[2] == 0
      sum + operands[2]
    end
  end

  class Forgiving < Sums
    def on_error(_token, value, _values)
      (@faults ||= []) << value
    end
    attr_reader :faults
  end

  def test_tokens_are_pulled_or_pushed
    assert_equal [6, 4], Sums.new('1+2+3;4;').do_parse
    parser = Sums.new('1+2+3;4;')
    assert_equal [6, 4], parser.yyparse(parser, :each_token)
  end

  def test_error_names_the_value_and_its_token
    error = assert_raise(Racc::ParseError) { Sums.new('1++').do_parse }
    assert_equal %(\nparse error on value "+" ("+")), error.message
  end

  def test_recovery_skips_to_what_an_error_rule_expects
    parser = Forgiving.new('1;234;+;5;')
    assert_equal [[1, :skipped, :skipped, 5], [3, '+']], [parser.do_parse, parser.faults]
    assert_equal false, Forgiving.new('1+').do_parse
  end

  def test_action_may_reject_or_accept
    assert_equal [:skipped, 2], Sums.new('1+0;2;').do_parse
    assert_equal [1], Sums.new('1;.+++').do_parse
  end
end
