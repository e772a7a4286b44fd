require 'strscan'

class ERB
  # Turns a template into Ruby that has the same line numbers. The trim mode has any of:
  #
  #   %   a line that begins with % is code, and %% there stands for %
  #   >   a newline after %> is dropped
  #   <>  the same, but only on a line that begins with <%
  #   -   a newline after -%> is dropped, and so is the indentation before <%-
  class Translator # :nodoc:
    NUMBERED_MODES = { 1 => '>', 2 => '<>' }

    def initialize(mode, output_name)
      mode = NUMBERED_MODES[mode] || mode.to_s
      @code_lines = mode.include?('%')
      @trim = ['-', '<>', '>'].find { |sign| mode.include?(sign) }
      @output_name = output_name
    end

    def translate(template)
      @scanner = StringScanner.new(template)
      @ruby = "#{@output_name} = ''; "
      @line_began_with_tag = false
      advance until @scanner.eos?
      @ruby << @output_name
    end

    private

    def advance
      if @scanner.bol?
        return if code_line
        @line_began_with_tag = @scanner.match?(/<%(?!%)/)
        @scanner.skip(/[ \t]+(?=<%-)/) if @trim == '-'
      end
      if @scanner.skip(/<%%/) then text('<%')
      elsif @scanner.scan(@trim == '-' ? /<%[=#-]?/ : /<%[=#]?/) then tag(@scanner.matched)
      else text(@scanner.scan_until(/\n|(?=<%)|\z/))
      end
    end

    def code_line
      return false unless @code_lines && @scanner.skip(/%/)
      return false if @scanner.match?(/%/)
      @ruby << @scanner.scan(/.*\n?/).chomp << "\n"
    end

    def text(string)
      @ruby << "#{@output_name}.concat #{string.dump}" << (string[-1] == ?\n ? "\n" : '; ')
    end

    def tag(opening)
      code = tag_contents
      @line_began_with_tag = false if code.include?("\n")
      case opening
      when '<%=' then @ruby << "#{@output_name}.concat((#{code}).to_s); "
      when '<%#' then @ruby << "\n" * code.count("\n")
      else @ruby << code << '; '
      end
      @ruby << "\n" if trims_here? && @scanner.skip(/\n/)
    end

    def tag_contents
      code = ''
      while (part = @scanner.scan_until(@trim == '-' ? /%%>|-?%>|\z/ : /%%>|%>|\z/))
        @closing = @scanner.matched
        code << part[0, part.size - @closing.size]
        return code unless @closing == '%%>'
        code << '%>'
      end
    end

    def trims_here?
      @trim == '>' || (@trim == '<>' && @line_began_with_tag) || @closing == '-%>'
    end
  end
end
