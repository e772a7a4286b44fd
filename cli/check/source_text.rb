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
      ADDRESS_OF = /[^&\w\s)\]]\s*&\s*\(?|StringValue\w*\s*\(/n
      BORROWING = /R(?:STRING|ARRAY)(?!_LEN)|StringValue|STR2CSTR|rb_str2cstr|rb_string_value/n
      LENGTH = /_LEN\s*\(\s*\w+\s*\)|\(\s*\w+\s*\)\s*->\s*len\b/n
      LOOP = /\A\s*(?:for|while|do)\b/n
      LOOP_SETUP = /\A\s*for\s*\([^;]*/n
      TAB_WIDTH = 8

      # An assignment that follows one of these may not be the one that runs.
      BRANCH = /\b(?:if|else|case|goto)\b/n

      def self.read(path)
        new(File.file?(path) ? File.open(path, 'rb') { |file| file.read } : '')
      end

      def initialize(bytes)
        @code = Text.lines(bytes).join("\n")
        @code.gsub!(COMMENT_OR_LITERAL) { |text| text.gsub(/[^\n]/n, ' ') }
        @lines = @code.split("\n")
      end

      def line(number)
        @lines[number - 1].to_s
      end

      # What the line assigns to, such as "node->next".
      def assigned(number)
        line(number).sub(/\A\s*for\s*\(.*?;.*?;/n, '')[/(#{LVALUE})\s*=(?!=)/n, 1]
      end

      # What the line assigns a pointer into a String or an Array to.
      def borrower(number)
        line(number)[/(#{LVALUE})\s*=\s*(?:\([^()]*\)\s*)*&?#{BORROWING}/n, 1]
      end

      # What the line gives to rb_gc_mark, less any cast.
      def marked(number)
        line(number)[/\brb_gc_mark\s*\(\s*(?:\(\s*VALUE\s*\)\s*)?(&?#{LVALUE})\s*\)/n, 1]
      end

      def function_code(number)
        first = (1...number).to_a.reverse.find { |it| line(it) =~ /\A\}/n } || 1
        code_between(first, last_line_of_function(number))
      end

      # Whether the function that has line +number+ needs the variable's value after that line.
      def needs_later?(name, number)
        rest = code_between(last_line_of_statement(number) + 1, last_line_of_function(number))
        later = first_mention(name, rest)
        return true if later && !(overwrites?(name, later) && later.pre_match !~ BRANCH)
        loops_around(number).any? do |start|
          again = first_mention(name, code_between(start, number).sub(LOOP_SETUP, ''))
          again && !overwrites?(name, again) && again.post_match !~ /\A\s*;/n
        end
      end

      # Whether that function gives out the variable's address, after which the compiler must keep
      # it in memory. RB_GC_GUARD does not count: it holds only up to where it stands.
      def takes_address?(name, number)
        function_code(number) =~ /#{ADDRESS_OF}\s*#{Regexp.escape(name)}\b/n
      end

      def uses_alloca?(number)
        function_code(number) =~ /\b(?:alloca|ALLOCA_N)\b/n
      end

      # How often the line mentions the variable, other than to read its length.
      def mentions(name, number)
        line(number).gsub(LENGTH, '').gsub(MEMBER, '').scan(mention(name)).size
      end

      private

      def code_between(first, last)
        (@lines[first - 1...last] || []).join("\n")
      end

      def last_line_of_statement(number)
        (number..@lines.size).find { |it| line(it) !~ /[,(]\s*\z/n } || number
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

      def first_mention(name, code)
        mention(name).match(code.gsub(MEMBER, ''))
      end

      def overwrites?(name, match)
        assignment = match[0] == name && match.post_match[/\A\s*=(?!=)[^;]*/n]
        assignment && assignment !~ /\b#{name}\b/n
      end

      # The first line of each loop that line +number+ is in, going by indentation.
      def loops_around(number)
        depth = indentation(number) + 1
        outer = number.downto(1).select do |it|
          next if line(it) !~ /\A\s+[^\s#\{]/n && line(it) !~ /\A[{}]/n
          depth = indentation(it) if indentation(it) < depth
        end
        outer.select { |it| line(it) =~ LOOP }
      end

      def indentation(number)
        line(number)[/\A\s*/n].gsub(/ *\t/n, ' ' * TAB_WIDTH).size
      end
    end
  end
end
