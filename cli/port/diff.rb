module Rbshim
  module Port
    # The lines that differ between two versions of a file.
    #
    # Lines that occur once in each version are matched first, which keeps a function's braces with
    # their function, and the stretches between them are then compared in the same way.
    class Diff
      CONTEXT = 3

      # Lines old_start...old_end became new_start...new_end, counting from 0.
      Change = Struct.new(:old_start, :old_end, :new_start, :new_end)

      def initialize(old_text, new_text)
        @old, @new = [old_text, new_text].map { |text| text.scan(/[^\n]*\n|[^\n]+/n) }
        @changes = []
        pending = [Change.new(0, @old.size, 0, @new.size)]
        pending.concat(divide(pending.pop).reverse) until pending.empty?
      end

      # In the unified format, for `patch -p1` and `git apply`.
      def unified(path)
        header = "--- #{label('a', path)}\n+++ #{label('b', path)}\n"
        header + hunks.map { |hunk| hunk_text(hunk) }.join
      end

      def new_line(number)
        change = @changes.take_while { |one| one.old_start < number }.last
        return number unless change
        return number - change.old_end + change.new_end if number > change.old_end
        [number - change.old_start + change.new_start, change.new_end].min
      end

      private

      # Returns the parts of +range+ that are still to be compared.
      def divide(range)
        trim(range)
        return [] if range.old_start == range.old_end && range.new_start == range.new_end
        anchors = increasing(unique_pairs(range))
        @changes << range if anchors.empty?
        return [] if anchors.empty?
        ([[range.old_start - 1, range.new_start - 1]] + anchors + [[range.old_end, range.new_end]]).
          each_cons(2).map { |from, to| Change.new(from[0] + 1, to[0], from[1] + 1, to[1]) }
      end

      def trim(range)
        while both_left?(range) && @old[range.old_start] == @new[range.new_start]
          range.old_start += 1
          range.new_start += 1
        end
        while both_left?(range) && @old[range.old_end - 1] == @new[range.new_end - 1]
          range.old_end -= 1
          range.new_end -= 1
        end
      end

      def both_left?(range)
        range.old_start < range.old_end && range.new_start < range.new_end
      end

      # Failing lines that are unique, those that occur equally often are paired in order.
      def unique_pairs(range)
        old = (range.old_start...range.old_end).group_by { |index| @old[index] }
        new = (range.new_start...range.new_end).group_by { |index| @new[index] }
        shared = old.keys.select { |line| new[line] && new[line].size == old[line].size }
        unique = shared.select { |line| old[line].size == 1 }
        (unique.empty? ? shared : unique).map { |line| old[line].zip(new[line]) }.flatten(1).sort
      end

      # The longest run of +pairs+ whose new lines are in order too.
      def increasing(pairs)
        tails = []
        pairs.each do |pair|
          low, high = 0, tails.size
          while low < high
            middle = (low + high) / 2
            tails[middle].first.last < pair.last ? low = middle + 1 : high = middle
          end
          tails[low] = [pair, low > 0 ? tails[low - 1] : nil]
        end
        run, link = [], tails.last
        (run << link.first; link = link.last) while link
        run.reverse
      end

      def hunks
        @changes.inject([]) do |list, change|
          is_near = list.any? && change.old_start - list.last.last.old_end <= 2 * CONTEXT
          is_near ? list.last << change : list << [change]
          list
        end
      end

      def hunk_text(changes)
        first, last = changes.first, changes.last
        above, below = [CONTEXT, first.old_start].min, [CONTEXT, @old.size - last.old_end].min
        position = first.old_start - above
        body = changes.map do |change|
          kept, position = @old[position...change.old_start], change.old_end
          marked(' ', kept) + marked('-', @old[change.old_start...change.old_end]) +
            marked('+', @new[change.new_start...change.new_end])
        end
        "@@ -#{extent(first.old_start - above, last.old_end + below)} " \
          "+#{extent(first.new_start - above, last.new_end + below)} @@\n" \
          "#{body.join}#{marked(' ', @old[position, below])}"
      end

      def extent(start, finish)
        "#{finish == start ? start : start + 1},#{finish - start}"
      end

      def marked(mark, lines)
        text = lines.map { |line| mark + line }.join
        text.empty? || text[-1, 1] == "\n" ? text : "#{text}\n\\ No newline at end of file\n"
      end

      # Git's spelling, which patch reads too.
      def label(side, path)
        name = "#{side}/#{path}"
        return name.include?(' ') ? "#{name}\t" : name unless name =~ /["\\\x00-\x1f]/n
        %("#{name.gsub(/["\\\x00-\x1f]/n) { |byte| format('\\%03o', byte[0]) }}")
      end
    end
  end
end
