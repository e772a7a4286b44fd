module Bench
  # A bar for each contender at each workload, as SVG. Bars are scaled to the workload's slowest.
  class Chart
    COLORS = %w(#c0392b #7f8c8d #34495e #16a085 #8e44ad)
    LEFT, BAR_WIDTH, BAR_HEIGHT, GAP, TOP = 90, 500, 14, 12, 56

    def initialize(workloads, contenders)
      @workloads, @contenders = workloads, contenders
    end

    def to_svg
      width, height = LEFT + BAR_WIDTH + 60, TOP + group_height * @workloads.size
      groups = @workloads.each_with_index.map { |name, i| group(name, TOP + i * group_height) }
      [%(<svg xmlns="http://www.w3.org/2000/svg" width="#{width}" height="#{height}" ) +
         %(font-family="sans-serif" font-size="12">),
       box(0, 0, width, height, 'white'),
       text(LEFT, 18, 'Processor seconds, median. Shorter is better.'),
       legend, groups, "</svg>\n"].flatten.join("\n")
    end

    private

    def group_height
      BAR_HEIGHT * @contenders.size + GAP
    end

    def legend
      @contenders.each_with_index.map do |contender, i|
        [box(LEFT + i * 100, 29, 12, 12, color(i)), text(LEFT + i * 100 + 17, 40, contender.name)]
      end
    end

    def group(workload, top)
      figures = @contenders.map { |contender| contender.median(workload) }
      bars = figures.each_with_index.map do |figure, i|
        width, y = (BAR_WIDTH * figure / figures.max).round, top + i * BAR_HEIGHT
        [box(LEFT, y, width, BAR_HEIGHT - 1, color(i)),
         text(LEFT + width + 5, y + 11, '%.2f' % figure)]
      end
      [text(10, top + 11, workload), bars]
    end

    def color(index)
      COLORS[index % COLORS.size]
    end

    def box(x, y, width, height, fill)
      %(<rect x="#{x}" y="#{y}" width="#{width}" height="#{height}" fill="#{fill}"/>)
    end

    def text(x, y, words)
      %(<text x="#{x}" y="#{y}">#{words.gsub(/[<&]/) { |c| "&##{c[0]};" }}</text>)
    end
  end
end
