# Shows what ten times the input costs in time and in memory. About ten is linear.
# Usage: script/rbshim run bench/scaling.rb [NAME...]
require 'stringio'
require 'test/unit'
require 'test/unit/ui/console/testrunner'
require 'yaml'
Test::Unit.run = true

module Scaling
  # Each name has the smaller of its two sizes, and the work to do.
  CASES = []

  def self.measure(name, size, &work)
    CASES << [name, size, work]
  end

  def self.lines(count)
    (1..count).map { |index| yield index }.join("\n")
  end

  measure('statements', 20_000) { |n| eval(lines(n) { |i| "x = [#{i}, 'a'].size" }) }
  measure('locals', 10_000) { |n| eval(lines(n) { |i| "v#{i} = #{i}" }) }
  measure('definitions', 10_000) do |n|
    eval(lines(n) { |i| "def self.m#{i}; end; m#{i}; C#{i} = 1" })
  end
  measure('heredocs', 10_000) { |n| eval(lines(n) { |i| "<<A\n\#{#{i}}\nA" }) }
  measure('long_line', 20_000) { |n| eval('{' + '1 => "a", ' * n + '}') }
  measure('tests', 2000) do |n|
    tests = Class.new(Test::Unit::TestCase)
    n.times { |i| tests.send(:define_method, "test_#{i}") { assert i % 10 > 0 } }
    Test::Unit::UI::Console::TestRunner.new(tests.suite, 2, StringIO.new).start
  end
  measure('append', 200_000) { |n| (1..n).inject('') { |text, _| text << 'abcdefgh' } }
  measure('scan', 50_000) { |n| ('ab cd ' * n).gsub(/b/) { 'x' }.scan(/\w+/).join(',').split(',') }
  measure('scan_utf8', 20_000) { |n| ("\303\251 " * n).scan(/./u).join.gsub(/ /u, '').split(//u) }
  measure('index', 20_000) do |n|
    text, place = 'ab ' * n, 0
    place += 1 while (place = text.index(/b/, place))
  end
  measure('consume', 20_000) { |n| text = 'abcd' * n; text.slice!(0, 4) until text.empty? }
  measure('hash', 100_000) { |n| hash = {}; n.times { |i| hash[i.to_s] = hash[i << 20] = i } }
  measure('hash_keys', 20_000) { |n| hash = {}; n.times { |i| hash[[i, i]] = hash[i * 0.5] = i } }
  measure('hash_shift', 50_000) do |n|
    hash = {}
    n.times { |i| hash[i] = i }
    n.times { hash.shift }
  end
  measure('queue', 100_000) do |n|
    list = []
    n.times { |i| list.unshift(i) }
    n.times { list << list.shift }
  end
  measure('symbols', 50_000) { |n| n.times { |i| "name#{i}".to_sym } }
  measure('variables', 20_000) do |n|
    n.times { |i| 'a'.instance_variable_set(:@a, instance_variable_set("@v#{i}", i)) }
  end
  measure('classes', 5000) do |n|
    Array.new(n) { Class.new { include Comparable; def a; end }.new.tap { |o| o.a } }
  end
  measure('named_classes', 2000) { |n| n.times { |i| Object.const_set("K#{i}", Class.new).name } }
  measure('singletons', 10_000) do |n|
    Array.new(n) { Object.new.extend(Comparable).tap { |o| o.to_s } }
  end
  measure('threads', 500) do |n|
    Array.new(n) { Thread.new { Thread.stop } }.each { |t| t.run.join }
  end
  measure('sleepers', 500) do |n|
    Array.new(n) { |i| Thread.new { sleep 0.2 + i % 7 / 100.0 } }.each { |t| t.join }
  end
  measure('finalizers', 20_000) do |n|
    finalizer = proc {}
    Array.new(n) { Object.new.tap { |object| ObjectSpace.define_finalizer(object, finalizer) } }
  end
  measure('marshal', 20_000) do |n|
    Marshal.load(Marshal.dump(Array.new(n) { |i| [i.to_s, :"s#{i}"] }))
  end
  measure('yaml', 1000) { |n| YAML.load(Array.new(n) { |i| { 'a' => i.to_s } }.to_yaml) }

  def self.peak_kilobytes
    File.read('/proc/self/status')[/^VmHWM:\s*(\d+)/, 1].to_i
  end

  # Seconds of processor time, the process's exit included, and kilobytes.
  def self.cost(size, work)
    before = Process.times
    kilobytes = IO.popen('-') do |child|
      next child.read.to_i if child
      start = peak_kilobytes
      work.call(size)
      print peak_kilobytes - start
      exit
    end
    after = Process.times
    [after.cutime + after.cstime - before.cutime - before.cstime, kilobytes]
  end

  CASES.each do |name, size, work|
    next unless ARGV.empty? || ARGV.include?(name)
    small, large = cost(size, work), cost(size * 10, work)
    printf "%-14s %8d  %6.2f s x%-5.1f %7d KB x%.1f\n", name, size * 10,
           large[0], large[0] / small[0], large[1], large[1].to_f / small[1]
    $stdout.flush
  end
end
