require File.expand_path('../../../support/scratch', __FILE__)

class ARGFTest < Test::Unit::TestCase
  include InScratch

  def over_two_files(script)
    output_of(script, create('first', "a\nb\n"), create('second', "c\n"))
  end

  def test_lines_are_numbered_across_files
    assert_equal "first 1 a\nfirst 2 b\nsecond 3 c\n",
                 over_two_files('print $FILENAME, " ", $., " ", $_ while gets')
  end

  def test_read_crosses_from_one_file_to_the_next
    assert_equal %("a\\nb\\nc"\n"\\n"\nnil\n),
                 over_two_files('p ARGF.read(5), ARGF.read, ARGF.getc')
  end

  def test_skip_abandons_the_current_file
    assert_equal "a\nc\n", over_two_files('print gets; ARGF.skip; print readlines')
  end

  def test_stdin_is_read_when_no_file_is_named
    create('typed', "keys\n")
    assert_equal "-keys\n", output_of('$stdin = File.new("typed"); print ARGF.filename, ARGF.gets')
  end

  def test_editing_in_place_keeps_a_backup
    over_two_files('$-i = ".old"; print $_.upcase while gets')
    assert_equal ["A\nB\n", "C\n", "c\n"],
                 %w[first second second.old].map { |name| File.read(name) }
  end
end
