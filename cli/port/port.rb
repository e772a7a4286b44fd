require 'cli/port/diff'
require 'cli/port/judge'
require 'cli/port/options'
require 'cli/port/survey'
require 'cli/port/target'
require 'cli/port/verification'
require 'cli/port/writer'
require 'port/rewriter'

module Rbshim
  module Port
    # `rbshim port`. Standard output has the diff, or else the comparison of --verify.
    class Command
      # What shows that an earlier run has been here.
      MODERN_NAMES = %r{TypedData_|RB_BLOCK_CALL_FUNC_ARGLIST|rb_ary_resize|rb_str_new_cstr|DBL2NUM|
                        rb_io_descriptor|ruby/thread\.h}nx

      def initialize(words)
        @options = Options.new
        @settings = @options.parse(words)
        extra = @settings.files.first
        raise Failure, "port takes one folder, not #{extra}" if extra && !@options.ruby
        Reader.require_program
        @target = @options.ruby ? Target.new(@options.ruby) : usual_target
        @report = Report.new
      end

      # Returns the exit status.
      def run
        rewrite
        compare
        judge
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
          @survey = Survey.new(workspace, Survey::OLD, @report)
          @rewriter = Rewriter.new(@source, workspace.layout, @survey, @report)
          @changes = @rewriter.run
        end
      end

      def compare
        @diffs, @line_maps = {}, {}
        @changes.each do |path, text|
          @diffs[path] = Diff.new(@source.read(path), text)
          @line_maps[path] = @rewriter.line_map(path) || @diffs[path]
        end
      end

      # An extconf.rb that fails here too is missing a library, which is no part of the port.
      def judge
        @survey.failures.each do |folder, reason|
          @report.add(Files.join(folder, 'extconf.rb'), 1, 'warning', 'extconf',
                      "the C was read without its flags and not compiled: #{reason}",
                      'port again once `rbshim build` succeeds')
        end
        return unless @target
        folders = @workspace.layout.extensions - @survey.failures.keys
        @target.open(@workspace, @changes, 'judge') do |workspace|
          Judge.new(@target.version, @line_maps, @report).examine(workspace, folders)
        end
      end

      # The original has to run before --write replaces it.
      def start_verification
        return unless @options.ruby
        @settings.build_environment['RBSHIM_API'] ||= 'modern' if ported_before?
        stream = @options.write? || @changes.empty? ? $stdout : $stderr
        Verification.new(@settings, @target, stream).tap { |one| one.run_original }
      end

      def ported_before?
        @changes.empty? ||
          @source.files.grep(Rewriter::C_FILE).any? { |path| @source.read(path) =~ MODERN_NAMES }
      end

      def print_diff
        @diffs.keys.sort.each { |path| print @diffs[path].unified(path) }
      end

      def print_findings
        @report.findings.each do |one|
          $stderr.puts "#{place_of(one)}: #{one.severity}: #{one.reason} [#{one.kind}]"
          $stderr.puts "    #{one.advice}"
        end
        unless @target
          $stderr.puts 'rbshim: the result was not compiled, since the PATH has no current Ruby ' \
                       'with headers'
        end
        $stderr.puts "rbshim: #{progress}; #{count(@report.errors, 'place')} left to port by hand"
      end

      # The line is that of the file as it now is.
      def place_of(finding)
        map = @options.write? && @line_maps[finding.path]
        path = finding.path[0, 1] == '/' ? finding.path : @source.display(finding.path)
        "#{path}:#{map ? map.new_line(finding.line) : finding.line}"
      end

      def progress
        files = count(@changes, 'file')
        return "#{files} to change" if @changes.empty?
        @options.write? ? "changed #{files}" : "#{files} to change (--write applies the diff)"
      end

      def count(things, noun)
        things.empty? ? 'nothing' : "#{things.size} #{noun}#{'s' if things.size > 1}"
      end
    end
  end
end
