require 'cli/port/diff'
require 'cli/port/options'
require 'cli/port/survey'
require 'cli/port/target'
require 'cli/port/verification'
require 'cli/port/writer'
require 'port/rewriter'

module Rbshim
  module Port
    # `rbshim port`. The diff goes to standard output, and everything else to standard error.
    class Command
      def initialize(words)
        @options = Options.new
        @settings = @options.parse(words)
        raise Failure, "port takes one folder, not #{@settings.files.first}" if @settings.files.any? && !@options.ruby
        Reader.require_program
        @target = @options.ruby ? Target.new(@options.ruby) : usual_target
      end

      # Returns the exit status.
      def run
        rewrite
        verification = start_verification
        @options.write? ? Writer.new(@source).write(@changes) : print_diff
        print_findings
        is_verified = verification.nil? || verification.run_ported(@workspace, @changes)
        is_verified && @report.errors.empty? ? 0 : 1
      end

      private

      def usual_target
        Target.new('ruby')
      rescue Failure
        nil
      end

      # The modern API is on, so that a gem that is partly ported can still be read.
      def rewrite
        settings = @settings.dup
        settings.variant = 'port'
        settings.build_environment = { 'RBSHIM_API' => 'modern' }
        Workspace.open(settings) do |workspace|
          @workspace, @source = workspace, workspace.source
          rewriter = Rewriter.new(@source, workspace.layout, Survey.new(workspace))
          @changes, @report = rewriter.run, rewriter.report
        end
        @diffs = @changes.inject({}) { |table, (path, text)| table.update(path => Diff.new(@source.read(path), text)) }
        @target.judge(@workspace, @changes, @diffs, @report) if @target
      end

      # The original has to run before --write replaces it. With nothing to change, the gem is taken
      # to be ported already.
      def start_verification
        return unless @options.ruby
        @settings.build_environment['RBSHIM_API'] = 'modern' if @changes.empty?
        Verification.new(@settings, @target, @options.write? ? $stdout : $stderr).tap { |one| one.run_original }
      end

      def print_diff
        @diffs.keys.sort.each { |path| print @diffs[path].unified(path) }
      end

      def print_findings
        @report.findings.each do |finding|
          diff = @options.write? && @diffs[finding.path]
          place = "#{@source.display(finding.path)}:#{diff ? diff.new_line(finding.line) : finding.line}"
          $stderr.puts "#{place}: #{finding.severity}: #{finding.reason} [#{finding.kind}]", "    #{finding.advice}"
        end
        $stderr.puts 'rbshim: no current Ruby with headers is on the PATH, so the result was not compiled' unless @target
        $stderr.puts "rbshim: #{summary}"
      end

      def summary
        files = "#{@changes.size} file#{'s' unless @changes.size == 1}"
        done = @changes.empty? ? 'nothing to change' : @options.write? ? "changed #{files}" : "#{files} to change (--write applies the diff)"
        left = @report.errors.size
        "#{done}; #{left == 0 ? 'nothing' : "#{left} place#{'s' unless left == 1}"} left to port by hand"
      end
    end
  end
end
