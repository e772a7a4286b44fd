# Measures how long blocks take, and prints the times as a table.
module Benchmark
  BENCHMARK_VERSION = '2002-04-25'

  # The times of one measurement, in seconds.
  class Tms
    CAPTION = "      user     system      total        real\n"
    FMTSTR = "%10.6u %10.6y %10.6t %10.6r\n"

    FIELDS = { 'u' => :utime, 'y' => :stime, 'U' => :cutime, 'Y' => :cstime, 't' => :total,
               'r' => :real, 'n' => :label }

    attr_reader :utime, :stime, :cutime, :cstime, :real, :label

    def initialize(utime = 0.0, stime = 0.0, cutime = 0.0, cstime = 0.0, real = 0.0, label = nil)
      @utime, @stime, @cutime, @cstime, @real = utime, stime, cutime, cstime, real
      @label = label
    end

    def total
      utime + stime + cutime + cstime
    end

    # The operand is another Tms, or a number that applies to each time.
    [:+, :-, :*, :/].each do |operator|
      define_method(operator) { |operand| memberwise(operator, operand) }
    end

    # The sum of these times and the block's.
    def add(&block)
      self + Benchmark.measure(&block)
    end

    def add!(&block)
      @utime, @stime, @cutime, @cstime, @real = add(&block).to_a.drop(1)
      self
    end

    # Like sprintf, with a directive for each letter of FIELDS.
    def format(template = nil, *arguments)
      text = (template || FMTSTR).gsub(/(%[-+.\d]*)([uyUYtrn])/) do
        flags, field = $1, FIELDS[$2]
        value = sprintf(flags + (field == :label ? 's' : 'f'), send(field))
        field == :real ? "(#{value})" : value.gsub('%', '%%')
      end
      sprintf(text, *arguments)
    end

    def to_s
      format
    end

    def to_a
      [label, utime, stime, cutime, cstime, real]
    end

    protected

    def memberwise(operator, operand)
      operands = operand.is_a?(Tms) ? operand.to_a.drop(1) : [operand] * 5
      Tms.new(*to_a.drop(1).zip(operands).map { |time, other| time.send(operator, other) })
    end
  end

  CAPTION = Tms::CAPTION
  FMTSTR = Tms::FMTSTR

  # What the block of `bm` gets: it runs and prints each item at once.
  class Report
    def initialize(width = 0, template = nil)
      @width, @template = width, template
    end

    def item(label = '', *arguments, &block)
      print label.ljust(@width)
      Benchmark.measure(&block).tap { |times| print times.format(@template, *arguments) }
    end
    alias report item
  end

  # What the block of `bmbm` gets: it keeps the items, to be run twice.
  class Job
    attr_reader :list, :width

    def initialize(width)
      @width = width
      @list = []
    end

    def item(label = '', &block)
      raise ArgumentError, 'no block' unless block
      @list << ["#{label} ", block]
      @width = [@width, label.length + 1].max
      self
    end
    alias report item
  end

  def self.times
    Process.times
  end

  # Has standard output show each label before its item runs.
  def self.unbuffered
    was_unbuffered, STDOUT.sync = STDOUT.sync, true
    yield
  ensure
    STDOUT.sync = was_unbuffered
  end

  module_function

  def realtime
    start = Time.now
    yield
    Time.now - start
  end

  def measure(label = '')
    before = Benchmark.times.to_a
    real = Benchmark.realtime { yield }
    used = Benchmark.times.to_a.zip(before).map { |finish, start| finish - start }
    Tms.new(*used + [real, label])
  end

  # Any Tms in an Array that the block returns is printed last, under the next of `labels`.
  def benchmark(caption = '', label_width = nil, template = nil, *labels)
    raise ArgumentError, 'no block' unless block_given?
    width = label_width || 0
    Benchmark.unbuffered do
      print caption
      summary = yield(Report.new(width, template))
      (summary.is_a?(Array) ? summary.grep(Tms) : []).each do |times|
        print((labels.shift || times.label || '').ljust(width), times.format(template))
      end
    end
    STDOUT.sync
  end

  def bm(label_width = 0, *labels, &block)
    Benchmark.benchmark(' ' * label_width + CAPTION, label_width, FMTSTR, *labels, &block)
  end

  # Rehearses every item first, so that none pays for warming up. Returns the second run's times.
  def bmbm(width = 0)
    yield job = Job.new(width)
    report = Report.new(job.width)
    rule = job.width + CAPTION.length
    Benchmark.unbuffered do
      puts 'Rehearsal '.ljust(rule, '-')
      sum = job.list.inject(Tms.new) { |times, (label, block)| times + report.item(label, &block) }
      print sum.format(' total: %tsec').rjust(rule, '-'), "\n\n", ' ' * job.width, CAPTION
      job.list.map do |label, block|
        GC.start
        report.item(label, &block)
      end
    end
  end
end
