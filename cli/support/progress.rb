module Rbshim
  # What a build is doing, on standard error: one line that is redrawn on a terminal, everything
  # when verbose, and otherwise nothing.
  class Progress
    ERASE_LINE = "\r\e[K"
    WIDTH = 79

    def initialize(verbose, stream = $stderr)
      @verbose = verbose
      @stream = stream
      @redrawn = !verbose && stream.tty? && ENV['TERM'] != 'dumb'
    end

    def step(text)
      @stream.puts text if @verbose
      redraw(text)
    end

    # +text+ is a tool's output, and +summary+ is how to show it in a line.
    def output(text, summary)
      @stream.print text if @verbose
      redraw(summary) if summary
    end

    def clear
      redraw('')
    end

    private

    def redraw(text)
      @stream.print ERASE_LINE, text.delete("\0-\037")[0, WIDTH] if @redrawn
    end
  end
end
