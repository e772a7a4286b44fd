module Rbshim
  module Port
    module C
      # A statement, with its semicolon or its braces.
      class Statement < Span
        DECLARATION = /; (?!return|else|goto|case)\w+ [* ]*[A-Za-z_]/

        # The statement that is +expression+ and a semicolon, or nil.
        def self.of(expression)
          return unless expression.after.is?(';') && starts_at?(expression.first)
          new(expression.first, expression.after)
        end

        def self.starts_at?(token)
          return false if token.parent && !token.parent.is?('{')
          previous = token.before
          previous.is?(';', '{', '}', 'else', 'do') || previous.ends_control? ||
            token.starts_macro? || (previous.is?(':') && label?(previous))
        end

        def self.label?(colon)
          word = colon.before
          word.is?('default') || word.before.is?('case') || starts_at?(word)
        end

        # The statement that begins with +token+.
        def self.at(token)
          new(token, end_of(token))
        end

        # The innermost statement that +token+ is part of.
        def self.around(token)
          token = token.parent while token.parent && !token.parent.is?('{')
          token = token.skip_back until token.edge? || starts_at?(token) && !token.closer?
          at(token)
        end

        def self.end_of(token)
          return token.partner if token.is?('{') && token.partner
          return end_of(end_of(token.after).after) if token.is?('do')
          if token.is?(*Token::CONTROLS) && token.after.opener?
            last = end_of(token.after.skip)
            return token.is?('if') && last.after.is?('else') ? end_of(last.after.after) : last
          end
          token = token.skip until token.is?(';') || token.skip.edge? || token.skip.is?('}')
          token.opener? ? token.partner : token
        end

        # Is it the body of an if, an else or a loop?
        def body?
          before.is?('else', 'do') || before.ends_control?
        end

        def declaration?
          first.directives.empty? && "; #{first.span.to(first.after.after).code}" =~ DECLARATION
        end

        def next_statement
          Statement.at(after) unless after.is?('}') || after.edge?
        end

        # An `if` that is left with nothing to do goes too.
        def delete
          whole = alone_in_braces? ? Statement.new(before, after) : self
          return remove unless whole.body? || before.is?(':') && after.is?('}')
          guard = whole.removable_if
          return guard.delete if guard
          return whole.before.span.to(whole).remove if whole.before.is?('else')
          whole.equal?(self) ? replace('{}') : remove
        end

        # +template+ is one more statement, to go after this one.
        def append(template, *parts)
          replace_with_statements(["$#{parts.size + 1}", template], *parts + [self])
        end

        def prepend(template, *parts)
          replace_with_statements([template, "$#{parts.size + 1}"], *parts + [self])
        end

        def replace_with_statements(templates, *parts)
          return replace(templates.join("\n"), *parts) unless body? || first.starts_macro?
          replace("{ #{templates.join(' ')} }", *parts)
        end

        # Braces that only held the branch together go too, and its lines move out a level.
        def reduce_to_branch(branch)
          inside = branch.first.is?('{') && !body? && branch.first.inside
          inside = nil if inside && (inside.entangled? || " ; #{inside.code}" =~ DECLARATION)
          kept = inside || branch
          outdent = /\n#{Regexp.escape(first.file.indent_unit)}/
          kept.each { |token| token.space = token.space.gsub(outdent, "\n") } if inside
          kept.first.space = '' unless kept.first.space =~ COMMENT
          replace('$1', kept)
        end

        protected

        def removable_if
          return unless before.ends_control? && !after.is?('else')
          condition = before.partner
          keyword = condition.before
          return unless keyword.is?('if') && condition.inside && condition.inside.pure?
          guard = Statement.new(keyword, last)
          guard if guard.all? { |token| token.equal?(keyword) || token.directives.empty? }
        end

        private

        def alone_in_braces?
          before.is?('{') && after.is?('}') && Statement.new(before, after).body?
        end
      end
    end
  end
end
