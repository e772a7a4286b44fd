require 'test/unit'

class JumpTest < Test::Unit::TestCase
  def setup
    @log = []
  end

  def run_as_method(body)
    instance_eval("def scratch\n#{body}\nend")
    scratch
  end

  def test_return_from_statements_expressions_blocks_and_eval
    [
      'while true do case 1 when 1 then nil or return 1 end end',
      '[0, (nil or return 1)]',
      '[[0]].each { |row| row.each { return 1 } }',
      'Proc.new { return 1 }.call',
      'eval "return 1"',
      'class << self; return 1; end'
    ].each { |body| assert_equal 1, run_as_method("#{body}\n2"), body }
  end

  def test_return_and_break_end_only_the_lambda_that_they_are_directly_in
    lambdas = [lambda { return 1 }, lambda { eval 'return 2' }, lambda { [(nil or break 3)] }]
    assert_equal [1, 2, 3], lambdas.map { |each| each.call }
    assert_equal 1, run_as_method("lambda { [0].each { return 1 } }.call\n2")
  end

  def test_return_of_lists
    assert_equal [[1, 2], nil, 1], ['1, 2', '*[]', '*[1]'].map { |v| run_as_method("return #{v}") }
  end

  def test_a_jump_whose_target_is_gone_raises
    assert_raise(LocalJumpError) { run_as_method('Proc.new { return }').call }
    assert_raise(LocalJumpError) { Proc.new { break }.call }
    %w[break next redo retry].each { |jump| assert_raise(LocalJumpError) { run_as_method(jump) } }
  end

  def test_break_gives_its_loop_or_call_a_value
    assert_equal 1, (while true do break 1 end)
    assert_equal 2, (until false do [(nil or break 2)] end)
    assert_equal 3, [0].each { break 3 }
    assert_equal 4, [0].each { [(nil or break 4)] }
    assert_equal 5, (while true do eval 'break 5' end)
    assert_equal 6, ((break 6) while true)
  end

  def test_break_leaves_only_the_innermost_loop
    [1, 2].each { |number| (break while true); @log << number }
    assert_equal [1, 2], @log
  end

  def test_next_gives_its_block_a_value
    assert_equal [0, 2], [1, 2].map { |n| next 0 if n == 1; n }
    assert_equal [0, [2]], [1, 2].map { |n| [(n == 1 and next 0) || n] }
  end

  def test_redo_skips_the_condition_and_keeps_the_variables
    [1].each { |n| @log << n; n += 1; redo if n < 3 }
    [5].each { |n| @log << n; n += 1; [(n < 7 and redo)] }
    while @log.size < 5 do @log << 0; redo if @log.size < 6 end
    assert_equal [1, 2, 5, 6, 0, 0], @log
  end

  def test_begin_with_a_while_modifier_runs_once
    begin @log << 1 end while false
    @log << 2 while false
    assert_equal [1], @log
  end

  def test_retry_runs_the_guarded_body_again
    begin
      @log << $!
      raise 'again' if @log.size < 3
    rescue
      retry if @log.size == 1
      [(nil or retry)]
    end
    assert_equal [$!] * 3, @log
  end

  def test_retry_in_a_block_restarts_the_call
    [1, 2].each { |n| @log << n; retry if @log.size == 2 }
    assert_equal [1, 2, 1, 2], @log
  end

  def repeat_while(condition)
    return unless condition
    yield
    retry
  end

  def test_retry_in_an_iterator_evaluates_its_arguments_again
    repeat_while(@log.size < 3) { @log << 0 }
    assert_equal [0, 0, 0], @log
  end

  def test_ensure_runs_for_every_way_out
    ['1', 'return 1', '[0].each { return 1 }', 'throw :out, 1'].each do |body|
      assert_equal 1, catch(:out) { run_as_method("#{body}\nensure\n[0].each { next }; @log << 0") }
    end
    assert_equal 4, @log.size
  end

  def test_a_loop_in_ensure_does_not_disturb_a_return
    assert_equal 1, run_as_method("return 1\nensure\nbreak 2 while true")
  end

  def test_a_jump_in_ensure_replaces_the_one_under_way
    assert_equal 2, run_as_method("return 1\nensure\nreturn 2")
    assert_equal 2, run_as_method("raise 'lost'\nensure\nreturn 2")
  end

  def test_rescue_takes_the_first_matching_clause_and_else_runs_without_one
    errors = [IOError, TypeError]
    assert_equal :listed,
                 (begin raise TypeError; rescue IndexError, *errors then :listed; rescue; end)
    assert_equal :else, (begin 1; rescue then 2; else :else end)
    assert_raise(Exception) { raise Exception rescue nil }
  end

  def test_the_current_error_is_restored_after_a_rescue
    raise 'outer'
  rescue => outer
    [0].each { begin raise 'inner'; rescue; [(nil or break)] end }
    assert_same outer, $!
  end

  def test_the_current_error_is_restored_even_if_nothing_was_raised
    before = $!
    ($! = RuntimeError.new) rescue nil
    catch(:out) { ($! = RuntimeError.new; throw :out) rescue nil }
    assert_same before, $!
  end

  def test_flip_flops
    assert_equal [2, 4], (1..5).select { |n| true if (n % 2 == 0)..(n % 2 == 0) }
    assert_equal [2, 3, 4], (1..5).select { |n| true if (n == 2)...(n % 2 == 0) }
  end

  def test_an_empty_rescue_clause_has_the_value_that_it_assigns
    assert_equal 'lost', begin raise 'lost'; rescue => error; end.message
    assert_nil(begin raise 'lost'; rescue => error; nil; end)
    assert_nil(begin raise 'lost'; rescue; end)
  end
end
