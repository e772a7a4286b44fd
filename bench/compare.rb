# Times the workloads on rbshim and on other Rubies, and compares rbshim with the best of them.
require 'fileutils'
require 'rbconfig'
require 'tmpdir'
require File.expand_path('../chart', __FILE__)

module Bench
  USAGE = 'usage: script/bench [--runs N] [--only NAME,...] [--chart FILE.svg] [RUBY...]'
  WORKLOADS = File.expand_path('../workloads', __FILE__)
  TIMED = %w(strings arrays objects trees old_heap hashes calls yields raises script)
  # These measure rbshim against itself.
  OWN = %w(bump live_1x live_10x)
  OTHERS = %w(pause retained) + OWN

  Result = Struct.new(:figure, :unit, :peak, :checksum)

  # One implementation of ruby.h, with the workloads built for it.
  class Contender
    attr_reader :name

    def initialize(ruby, folder, name = nil)
      @ruby, @folder = ruby, folder
      @name = name || capture(ruby, '-e', 'print RUBY_VERSION')
      @results = Hash.new { |results, workload| results[workload] = [] }
      FileUtils.cp_r(WORKLOADS, folder)
      capture(ruby, 'extconf.rb')
      capture('make')
    end

    def run(workload)
      _, figure, unit, peak, checksum = capture(@ruby, '-I.', 'run.rb', workload).split
      @results[workload] << Result.new(figure.to_f, unit, peak.to_f, checksum)
    end

    def median(workload, field = :figure)
      values = @results[workload].map { |result| result[field] }.sort
      values[values.size / 2]
    end

    def checksums(workload)
      @results[workload].map { |result| result.checksum }
    end

    private

    def capture(*command)
      output = IO.popen('-') do |pipe|
        next pipe.read if pipe
        Dir.chdir(@folder) if File.directory?(@folder)
        exec(*command)
      end
      $?.success? ? output : abort("bench: `#{command.join(' ')}' failed\n#{output}")
    end
  end

  class Comparison
    def initialize(contenders, workloads)
      @ours, *@peers = @contenders = contenders
      @workloads = workloads
    end

    # The contenders take turns, so that a change in the machine's load reaches them all.
    def measure(runs)
      puts row('workload', 'unit', @contenders.map { |contender| contender.name }, 'ratio')
      @workloads.each do |workload|
        runs.times { entrants(workload).each { |contender| contender.run(workload) } }
        checksums = @contenders.map { |contender| contender.checksums(workload) }.flatten.uniq
        abort "bench: #{workload} gave the checksums #{checksums.join(', ')}" if checksums.size > 1
        puts line(workload)
      end
    end

    def summarize
      puts "\nFigures are medians, with peak MiB in brackets."
      unless @peers.empty? || timed.empty?
        mean = Math.exp(timed.inject(0) { |sum, name| sum + Math.log(ratio(name)) } / timed.size)
        puts 'The ratio is the best other figure over ours; its geometric mean is %.2f.' % mean
      end
      quotient('strings', 'bump')
      quotient('live_10x', 'live_1x')
    end

    def chart
      Chart.new(timed, @contenders).to_svg
    end

    private

    def timed
      @workloads & TIMED
    end

    def entrants(workload)
      OWN.include?(workload) ? [@ours] : @contenders
    end

    def ratio(workload)
      @peers.map { |peer| peer.median(workload) }.min / @ours.median(workload)
    end

    def quotient(first, second)
      return unless ([first, second] - @workloads).empty?
      puts '%s costs %.2f times %s.' % [first, @ours.median(first) / @ours.median(second), second]
    end

    def line(workload)
      cells = entrants(workload).map do |it|
        '%.2f (%.0f)' % [it.median(workload), it.median(workload, :peak)]
      end
      compared = cells.size > 1 && @ours.median(workload) > 0
      row(workload, @ours.median(workload, :unit), cells, compared ? '%.2f' % ratio(workload) : '')
    end

    def row(workload, unit, cells, ratio)
      workload.ljust(10) + unit.ljust(6) + cells.map { |cell| cell.rjust(15) }.join + ratio.rjust(8)
    end
  end

  def self.options_from(arguments)
    options = { '--runs' => '3', '--only' => (TIMED + OTHERS).join(',') }
    while arguments.first =~ /\A-/
      name, value = arguments.slice!(0, 2)
      abort USAGE unless value && %w(--runs --only --chart).include?(name)
      options[name] = value
    end
    unknown = options['--only'].split(',') - TIMED - OTHERS
    abort "bench: no such workload: #{unknown.join(', ')}" unless unknown.empty?
    abort 'bench: --runs needs a positive number' unless options['--runs'] =~ /\A[1-9]\d*\z/
    options
  end

  def self.main(arguments)
    $stdout.sync = true
    options = options_from(arguments)
    ours = File.join(*Config::CONFIG.values_at('bindir', 'ruby_install_name'))
    Dir.mktmpdir('rbshim-bench') do |folder|
      contenders = [Contender.new(ours, "#{folder}/0", 'rbshim')]
      arguments.each do |ruby|
        ruby = File.expand_path(ruby) if ruby.include?('/')
        contenders << Contender.new(ruby, "#{folder}/#{contenders.size}")
      end
      comparison = Comparison.new(contenders, options['--only'].split(','))
      comparison.measure(options['--runs'].to_i)
      comparison.summarize
      if options['--chart']
        File.open(options['--chart'], 'w') { |file| file.write(comparison.chart) }
      end
    end
  end
end

Bench.main(ARGV)
