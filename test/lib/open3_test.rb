require 'test/unit'
require 'open3'

class Open3Test < Test::Unit::TestCase
  def test_the_three_streams_are_separate
    results = Open3.popen3('sh', '-c', 'cat; echo complaint >&2') do |input, output, errors|
      input.puts 'answer'
      input.close
      [output.read, errors.read]
    end
    assert_equal ["answer\n", "complaint\n"], results
  end

  def test_a_missing_command_is_reported_on_its_error_stream
    assert_match(/No such file/, Open3.popen3('./absent') { |_, _, errors| errors.read })
  end
end
