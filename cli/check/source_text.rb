require 'cli/support/text'

module Rbshim
  module Check
    # A C file read as text, for what debugging information does not say: how an expression is
    # spelled, and whether a variable is used further on.
    class SourceText
      COMMENT_OR_LITERAL = %r{/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'}mn
      DEFINITION = /^[ \t]*\#[ \t]*define[ \t]+(\w+)(\([^)]*\))?((?:\\\n|[^\n])*)/n
      MEMBER = /(?:->|\.)\s*\w+/n
      LVALUE = /[A-Za-z_]\w*(?:(?:->|\.)\w+|\[[^\]]*\])*/n

      def self.read(path)
        new(File.file?(path) ? File.open(path, 'rb') { |file| file.read } : '')
      end

      def initialize(bytes)
        @code = Text.lines(bytes).join("\n").gsub(COMMENT_OR_LITERAL) { |text| text.gsub(/[^\n]/n, ' ') }
        @lines = @code.split("\n")
      end

      def line(number)
        @lines[number - 1].to_s
      end

      # What the line assigns to, such as "node->next".
      def assigned(number)
        line(number).sub(/\A\s*for\s*\(.*?;.*?;/n, '')[/(#{LVALUE})\s*=(?!=)/n, 1]
      end

      # Whether the function that has line +number+ needs the variable's value after that line.
      def needs_later?(name, number)
        later = code_between(number + 1, last_line_of_function(number)).gsub(MEMBER, '')
        match = mention(name).match(later) or return false
        !(match[0] == name && overwrites?(match))
      end

      # Whether that function gives out the variable's address, after which the compiler must keep
      # it in memory. RB_GC_GUARD does not count: it holds only up to where it stands.
      def takes_address?(name, number)
        function_code(number) =~ /(?:[^&\w\s)\]]\s*&\s*\(?|StringValue\w*\s*\()\s*#{Regexp.escape(name)}\b/n
      end

      def uses_alloca?(number)
        function_code(number) =~ /\b(?:alloca|ALLOCA_N)\b/n
      end

      def mentions(name, number)
        line(number).gsub(MEMBER, '').scan(mention(name)).size
      end

      private

      def code_between(first, last)
        (@lines[first - 1...last] || []).join("\n")
      end

      def function_code(number)
        first = (1..number).to_a.reverse.find { |it| it < number && line(it) =~ /\A\}/n } || 1
        code_between(first, last_line_of_function(number))
      end

      # By custom only a function's closing brace is in the first column. Where the custom is not
      # kept, as in a grammar, the rest of the file is taken, which errs toward silence.
      def last_line_of_function(number)
        (number..@lines.size).find { |it| line(it) =~ /\A\}/n } || @lines.size
      end

      # The name as a variable, or a macro of this file that has it as one.
      def mention(name)
        own = /\b#{Regexp.escape(name)}\b/n
        macros = @code.scan(DEFINITION).select do |_, parameters, body|
          body.gsub(MEMBER, '') =~ own && parameters.to_s !~ own
        end
        /\b(?:#{[Regexp.escape(name), *macros.map { |macro, _, _| macro }].join('|')})\b/n
      end

      # An assignment inside a branch may not be the one that runs.
      def overwrites?(match)
        assignment = match.post_match[/\A\s*=(?!=)[^;]*/n]
        assignment && assignment !~ /\b#{match[0]}\b/n && match.pre_match !~ /\b(?:if|else|case|goto)\b/n
      end
    end
  end
end
