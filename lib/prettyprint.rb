# Lays out text within a width. The caller gives pieces of text, places where a line may break, and
# groups of such places that break together. When a line overflows, the outermost group breaks.
#
# Only the undecided part of the current line is held back, so output of any size streams.
class PrettyPrint
  INDENTER = lambda { |width| ' ' * width }

  def self.format(output = '', maxwidth = 79, newline = "\n", genspace = INDENTER)
    printer = PrettyPrint.new(output, maxwidth, newline, &genspace)
    yield printer
    printer.flush
    output
  end

  # Like format, but no line is ever broken.
  def self.singleline_format(output = '', maxwidth = nil, newline = nil, genspace = nil)
    yield SingleLine.new(output)
    output
  end

  Group = Struct.new(:depth, :broken, :visited)

  # Text, or with a group a place to break.
  Piece = Struct.new(:text, :width, :group, :indent)

  attr_reader :output, :maxwidth, :newline, :genspace, :indent

  def initialize(output = '', maxwidth = 79, newline = "\n", &genspace)
    @output, @maxwidth, @newline = output, maxwidth, newline
    @genspace = genspace || INDENTER
    @indent = 0
    @open_groups = [Group.new(0)]
    @held = []
    @held_width = 0
    @column = 0
  end

  def current_group
    @open_groups.last
  end

  # True the first time that it is asked in a group.
  def first?
    !current_group.visited && (current_group.visited = true)
  end

  def text(string, width = string.length)
    piece = Piece.new(string, width)
    @held.empty? ? write(piece) : hold(piece)
  end

  def breakable(separator = ' ', width = separator.length)
    piece = Piece.new(separator, width, current_group, @indent)
    return hold(piece) unless current_group.broken
    flush
    write(piece)
  end

  # A place that breaks or not by itself.
  def fill_breakable(separator = ' ', width = separator.length)
    group { breakable(separator, width) }
  end

  def group(indent = 0, opening = '', closing = '', opening_width = opening.length,
            closing_width = closing.length)
    text(opening, opening_width)
    group_sub { nest(indent) { yield } }
    text(closing, closing_width)
  end

  def group_sub
    @open_groups << Group.new(@open_groups.size)
    yield
  ensure
    @open_groups.pop
  end

  def nest(indent)
    @indent += indent
    yield
  ensure
    @indent -= indent
  end

  def flush
    release(@held.size)
  end

  def break_outmost_groups
    while @column + @held_width > @maxwidth
      last = outermost_break
      return break_open_groups(@open_groups.size) unless last
      group = @held[last].group
      group.broken = true
      break_open_groups(group.depth)
      last += 1 while @held[last + 1] && !@held[last + 1].group
      release(last + 1)
    end
  end

  private

  def hold(piece)
    @held << piece
    @held_width += piece.width
    break_outmost_groups
  end

  # The index of the last held place among those of the least depth.
  def outermost_break
    places = (0...@held.size).select { |index| @held[index].group }
    places.min_by { |index| [@held[index].group.depth, -index] }
  end

  # Whatever surrounds a broken line cannot stay on one.
  def break_open_groups(count)
    @open_groups.first(count).each { |group| group.broken = true }
  end

  def release(count)
    @held.shift(count).each do |piece|
      @held_width -= piece.width
      write(piece)
    end
  end

  def write(piece)
    if piece.group && piece.group.broken
      @output << @newline
      @output << @genspace.call(piece.indent)
      @column = piece.indent
    else
      @output << piece.text
      @column += piece.width
    end
  end

  # The same interface, for output on one line.
  class SingleLine
    def initialize(output, maxwidth = nil, newline = nil)
      @output = output
      @open_groups = [Group.new]
    end

    def text(string, width = nil)
      @output << string
    end

    def breakable(separator = ' ', width = nil)
      text(separator)
    end
    alias fill_breakable breakable

    def group(indent = nil, opening = '', closing = '', opening_width = nil, closing_width = nil)
      @open_groups << Group.new
      text(opening)
      yield
      text(closing)
      @open_groups.pop
    end

    def nest(indent)
      yield
    end

    def first?
      !@open_groups.last.visited && (@open_groups.last.visited = true)
    end

    def flush
    end
  end
end
