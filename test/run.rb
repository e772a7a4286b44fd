# Runs test files, each in a process of its own and several at a time.
# Usage: rbshim-ruby test/run.rb [FILE or FOLDER...]
require 'rbconfig'

class SuiteRunner
  RUBY = File.join(*Config::CONFIG.values_at('bindir', 'ruby_install_name'))
  SUMMARY = /^(\d+) tests, \d+ assertions, (\d+) failures, (\d+) errors$/

  def initialize(files)
    @waiting = files.dup
    @passed = @failed = 0
  end

  def run
    workers = Array.new(`nproc`.to_i) do
      Thread.new { run_file(@waiting.shift) until @waiting.empty? }
    end
    workers.each { |worker| worker.join }
    puts "#{@passed} passed, #{@failed} failed"
    @failed == 0 && @passed > 0
  end

  private

  def run_file(file)
    output = output_of(file)
    succeeded = $?.success?
    tests, failures, errors = (output.scan(SUMMARY).last || [0, 0, 0]).map { |count| count.to_i }
    bad = [failures + errors, succeeded && tests > 0 ? 0 : 1].max
    $stdout.write("FAILED #{file}\n#{output}\n") if bad > 0
    @passed += [tests - bad, 0].max
    @failed += bad
  end

  def output_of(file)
    IO.popen('-') do |pipe|
      next pipe.read if pipe
      $stdin.reopen('/dev/null')
      $stderr.reopen($stdout)
      exec(RUBY, file)
    end
  end
end

places = ARGV.empty? ? [File.dirname(__FILE__)] : ARGV
files = places.map do |place|
  next place unless File.directory?(place)
  names = Dir.chdir(place) { Dir['**/*_test.rb'] }.
          reject { |name| name =~ %r{(\A|/)(gems|fixtures)/} }
  names.sort.map { |name| File.join(place, name) }
end
exit SuiteRunner.new(files.flatten).run
