require 'cli/support/child'
require 'cli/support/failure'
require 'cli/support/progress'

module Rbshim
  module Build
    # Runs the programs of a build in the working copy, and shows their output in the user's terms.
    class Tools
      # A make that started us must not pass its options on.
      OUTER_MAKE = { 'MAKEFLAGS' => nil, 'MFLAGS' => nil, 'MAKELEVEL' => nil }

      # The causes of a failure are recognised in English.
      UNTRANSLATED = { 'LANGUAGE' => 'C' }

      NO_ROOM = Regexp.union('No space left on device', 'Disk quota exceeded', 'File too large',
                             'File size limit exceeded')

      # A file's name where a compiler, Ragel or Ruby puts one: before a colon and a line or a word.
      LOCATION = /^((?:In file included|\s+) from )?([^\s:][^:\n]*)(?=:(?:\d| In | At |\(\.))/

      attr_reader :progress

      def initialize(workspace)
        @source, @copy = workspace.source, workspace.copy
        settings = workspace.settings
        @environment = OUTER_MAKE.merge(UNTRANSLATED).merge(settings.environment).
                       merge(settings.build_environment)
        @progress = Progress.new(settings.verbose)
      end

      # Returns whether +command+ succeeded, and its output.
      def run(activity, folder, command)
        title = "#{activity} #{@source.display(folder)}"
        progress.step(title)
        Child.capture(command, @copy.path(folder), @environment) do |chunk|
          detail = chunk[/^checking .*?(?=\.\.\.)/] || chunk[/ -c (\S+)/, 1]
          progress.output(translate(chunk, folder), detail && "#{title}: #{detail}")
        end
      end

      def fail_with(output, folder, explanation)
        progress.clear
        $stderr.puts translate(output, folder) unless output.empty?
        raise Failure, output =~ NO_ROOM ? no_room($&) : explanation.join("\n")
      end

      private

      def no_room(reason)
        "the build could not write its files: #{reason}\n" \
          "it needs room in #{ENV['TMPDIR'] || '/tmp'} and in #{File.dirname(@copy.entry)}, " \
          'which rbshim clean empties'
      end

      # Tools name files relative to the folder they ran in.
      def translate(output, folder)
        located = output.gsub(LOCATION) do |whole|
          lead, file = $1, Files.join(folder, $2)
          @source.file?(file) ? "#{lead}#{@source.display(file)}" : whole
        end
        @copy.translate(located)
      end
    end
  end
end
