module Rbshim
  module Port
    module C
      # Which line of a rewritten file each line of the original became. A diff could only guess
      # where a helper has been put among changed lines.
      class LineMap
        def initialize(file)
          @new_lines, @old_lines, @line = { 1 => 1 }, { 1 => 1 }, 1
          token = file.first_token.before
          begin
            token = token.after
            token.directives.each { |one| take(one.start.after, one.space, one.to_s) }
            take(token, token.space, token.space + token.text)
          end until token.edge?
        end

        def new_line(number)
          translate(number, @new_lines)
        end

        def old_line(number)
          translate(number, @old_lines)
        end

        private

        def take(token, space, text)
          @new_lines[token.line] ||= @line + space.count("\n")
          @old_lines[@line + space.count("\n")] ||= token.line
          @line += text.count("\n")
        end

        def translate(number, table)
          known = number.downto(1).find { |line| table[line] }
          known ? table[known] + number - known : number
        end
      end
    end
  end
end
