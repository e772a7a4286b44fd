require 'cli/check/findings'
require 'cli/support/text'

module Rbshim
  module Check
    # The findings that a user has chosen not to hear of. Each line of the file is a kind, or "*",
    # and a pattern for the file, the FILE:LINE, the function or the name in a finding.
    class Suppressions
      DEFAULT_FILE = '.rbshim-suppressions'

      Rule = Struct.new(:origin, :kind, :pattern, :used)

      def self.for(settings)
        default = File.join(settings.folder, DEFAULT_FILE)
        new(settings.suppressions || (default if File.file?(default)))
      end

      def initialize(file)
        bytes = file ? File.open(file, 'rb') { |input| input.read } : ''
        if bytes =~ Text::UTF16 || bytes.include?("\0")
          raise Failure, "#{file} is UTF-16: save it as UTF-8"
        end
        rules = Text.lines(bytes).each_with_index.map { |line, i| parse(line, "#{file}:#{i + 1}") }
        @rules = rules.compact
      end

      def cover?(finding)
        @rules.select { |rule| matches?(rule, finding) }.each { |rule| rule.used = true }.any?
      end

      # Where the rules are that have covered nothing.
      def unused
        @rules.reject { |rule| rule.used }.map { |rule| rule.origin }
      end

      private

      def parse(line, origin)
        kind, pattern = line.sub(/(\A|\s)#.*/n, '').strip.split(/\s+/n, 2)
        return unless kind
        unless kind == '*' || KINDS.key?(kind)
          known = KINDS.keys.sort.join(', ')
          raise Failure, "#{origin}: '#{kind}' is not a kind of finding (#{known})"
        end
        raise Failure, "#{origin}: a pattern must follow '#{kind}'; write * for any" unless pattern
        Rule.new(origin, kind, pattern, false)
      end

      def matches?(rule, finding)
        ['*', finding.kind].include?(rule.kind) &&
          (names?(rule.pattern, finding) || locates?(rule.pattern, finding.place))
      end

      def names?(pattern, finding)
        names = [finding.place.function, finding.name].compact
        names.any? { |name| name == pattern || glob?(pattern, name) }
      end

      # A file's pattern matches from any folder on, so it holds wherever the command is typed.
      def locates?(pattern, place)
        [place.file, place.to_s].any? { |path| glob?(pattern, path) || glob?("*/#{pattern}", path) }
      end

      def glob?(pattern, text)
        File.fnmatch?(pattern, text, File::FNM_DOTMATCH)
      end
    end
  end
end
