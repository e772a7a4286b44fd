module Rbshim
  module Port
    module C
      # Raised by an edit that would have to move or drop a preprocessor directive.
      class Entangled < StandardError
      end

      class Span
        COMMENT = %r{/[*/]}

        # Puts +template+ in place of these tokens, and returns what it put there. $1, $2 and so on
        # stand for +parts+, which are Spans and keep their comments, their layout and what libclang
        # knows of them. A line break in the template is indented like this line.
        def replace(template, *parts)
          old = to_a
          raise Entangled if entangled?
          left, right, model = before, after, first.dup
          moved = {}
          tokens = expand(template, parts, old, moved)
          keep_comments(old.drop(1).reject { |token| moved[token] }, right)
          old.each { |token| token.removed = true unless moved[token] }
          tokens.each { |token| token.directives = Token::NO_DIRECTIVES }
          comment = tokens.first.space =~ COMMENT ? tokens.first.space.lstrip : ''
          tokens.first.space, tokens.first.directives = model.space + comment, model.directives
          model.file.splice(left, tokens, right, model)
          Span.new(tokens.first, tokens.last)
        end

        # Lines that held nothing else go too.
        def remove
          old = to_a
          raise Entangled if entangled?
          right = after
          keep_comments(old.drop(1), right)
          right.lead.space = joined_space(first.space, right.lead.space)
          right.directives = first.directives + right.directives
          old.each { |token| token.removed = true }
          first.file.splice(before, [], right, first)
        end

        # Replaces an expression with +part+ of it, in parentheses if it needs them.
        def reduce_to(part)
          is_free = before.is?('(', ',', '=', 'return', '[') && after.is?(')', ',', ';', ']')
          is_tight = part.tight? && !(part.word && first.directive)
          replace(is_free || is_tight ? '$1' : '($1)', part)
        end

        def cast_to(type)
          is_unary = first.is?('&', '*') && Span.new(first.after, last).tight?
          replace(tight? || is_unary ? "(#{type})$1" : "(#{type})($1)", self)
        end

        def entangled?
          drop(1).any? { |token| token.directives.any? }
        end

        private

        def expand(template, parts, old, moved)
          movable = old.inject({}) { |table, token| table.update(token => true) }
          originals = parts.map { |part| part && part.map { |token| [token, token.dup] } }
          Lexer.fragment(template, line_break).map do |token|
            next token unless token.text =~ /\A\$(\d+)\z/
            tokens = originals[$1.to_i - 1].map do |original, copy|
              movable.delete(original) ? moved[original] = original : first.file.enlist(copy.dup)
            end
            tokens.first.space = space_for(tokens.first, token.space)
            tokens
          end.flatten
        end

        # A part that began a line or followed a comment still does.
        def space_for(token, wanted)
          return wanted if token.equal?(first)
          is_kept = token.space =~ COMMENT || (wanted == ' ' && token.space.include?("\n"))
          is_kept ? token.space : wanted
        end

        def line_break
          first.directive ? ' ' : first.file.line_end + indentation
        end

        def indentation
          token = first
          token = token.before until token.edge? || token.space.include?("\n")
          token.space[/\n([ \t]*)[^\n]*\z/, 1].to_s
        end

        def keep_comments(dropped, right)
          comments = dropped.map { |token| token.space }.grep(COMMENT).join
          comments = comments.rstrip unless comments =~ %r{//}
          right.lead.space = comments + right.lead.space unless comments.empty?
        end

        def joined_space(above, below)
          return below if above.empty?
          return above + below.sub(/\A[ \t]+/, '') unless below =~ /\A[ \t]*\\?\r?\n/
          head = above.sub(/[ \t]*(\\?\r?\n)?[ \t]*\z/, '')
          below = below.sub(/\A[ \t]+(?=\r?\n)/, '')
          return head + below unless head =~ /\n\z/ && (below =~ /\A\r?\n\r?\n/ || after.is?('}'))
          head.sub(/\r?\n\z/, '') + below
        end
      end
    end
  end
end
