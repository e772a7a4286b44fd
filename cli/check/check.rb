require 'cli/check/findings'
require 'cli/check/formats'
require 'cli/check/probed_run'
require 'cli/check/sanitized_run'
require 'cli/check/suppressions'

module Rbshim
  # `rbshim check`.
  module Check
    # Returns the exit status.
    def self.run(settings)
      suppressions = Suppressions.for(settings)
      # A format for programs has standard output to itself.
      console = Report::Console.new(settings.verbose, settings.format == 'text' ? $stdout : $stderr)
      runs = [ProbedRun, (SanitizedRun if settings.sanitize)].compact.map do |kind|
        kind.new(settings).tap { |run| console.conclude(run.perform(console)) }
      end
      Report::JUnit.new(runs.first.results).write(settings.junit) if settings.junit

      findings = Findings.new(runs.map { |run| run.findings }.flatten, suppressions)
      suppressions.unused.each { |it| console.note("#{it}: this suppression matched nothing") }
      print Formats.send(settings.format, findings, runs.first.results)
      findings.errors.empty? && runs.all? { |run| run.results.passed? } ? 0 : 1
    end
  end
end
