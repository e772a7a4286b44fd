require 'cli/port/survey'
require 'cli/workspace'

module Rbshim
  module Port
    # A current Ruby, and the ported gem as that Ruby sees it. The user's files are not involved.
    class Target
      PROBE = 'require "rbconfig"; print RUBY_VERSION, " ", File.file?("#{RbConfig::CONFIG["rubyhdrdir"]}/ruby.h")'

      # Makes a Source::Tree read some of its files from elsewhere.
      module Overlay
        attr_writer :substitutes

        def path(relative)
          @substitutes[relative] || super
        end
      end

      attr_reader :version

      # Raises Failure unless +name+ is a Ruby later than 1.8 that can build extensions.
      def initialize(name)
        folders = name.include?('/') ? [Dir.pwd] : ENV['PATH'].to_s.split(':')
        @path = folders.map { |folder| Files.absolute(name, Files.absolute(folder)) }.
                find { |path| File.file?(path) && File.executable?(path) && !Files.inside?(path, HOME) }
        raise Failure, "--verify: there is no program #{name} (Debian: ruby and ruby-dev)" unless @path
        @version, has_headers = Child.capture([@path, '-e', PROBE], '/').last.split("\n").last.to_s.split
        raise Failure, "--verify: #{@path} is not a Ruby later than 1.8" unless @version =~ /\A(?!1\.[0-8]\.)\d+\.\d+/
        raise Failure, "--verify: #{@path} has no headers (Debian: ruby-dev)" unless has_headers == 'true'
      end

      # Yields a Workspace that has +changes+ applied. Each +purpose+ has its own copy.
      def open(original, changes, purpose)
        settings = settings_for(original.settings)
        Cache.new.with_entry(original.source.root, purpose) do |entry|
          source = original.source.dup.extend(Overlay)
          source.substitutes = store(changes, original.source, File.join(entry, 'ported'))
          yield Workspace.new(settings, source, original.layout, WorkingCopy.new(source, entry))
        end
      end

      # Reports what Clang still refuses, apart from the lines that a rule has reported. +diffs+
      # lead from the ported lines back to the original ones.
      def judge(original, changes, diffs, report)
        open(original, changes, 'judge') do |workspace|
          survey = Survey.new(workspace)
          facts = original.layout.extensions.map { |folder| survey.facts(folder, report).values }.flatten(2)
          errors = facts.select { |fact| fact[0] == 'diagnostic' && fact[4] == 'error' }
          errors.each { |fact| report_error(fact, original.source, diffs, report) }
        end
      end

      private

      def settings_for(original)
        settings = original.dup
        settings.interpreter = Interpreter.new(@path)
        settings.stdlib = nil
        settings.build_environment = {}
        settings.includes = original.includes + ['.'] # 1.8 had the current folder on its load path
        settings
      end

      def store(changes, source, folder)
        Files.remove(folder)
        Files.make_folder(folder)
        changes.keys.each_with_index.inject({}) do |table, (path, index)|
          file = File.join(folder, index.to_s)
          Files.write_atomically(file, changes[path])
          File.chmod(File.stat(source.path(path)).mode | 0600, file)
          File.utime(File.atime(source.path(path)), File.mtime(source.path(path)), file)
          table.update(path => file)
        end
      end

      def report_error(fact, source, diffs, report)
        places = [fact.values_at(1, 3), fact.last(2)].map do |path, line|
          [path, diffs[path] ? diffs[path].old_line(line.to_i) : line.to_i]
        end
        return if places.any? { |place| report.covers?(*place) }
        path, line = places.find { |file, _| source.file?(file) } || places.first
        report.add(path, line, 'error', 'compile', "this does not compile on Ruby #{version}: #{fact[6]}", source.file?(path) ? 'no rule covers it' : 'the build makes this file: change its source')
      end
    end
  end
end
