module Rbshim
  module Port
    module C
      # One token of a C file, in a list that rules edit in place. Every byte between two tokens
      # belongs to the later one, as +space+ or in +directives+, so printing an unedited list gives
      # back the file. Both ends of a list are marked by a token with no text.
      class Token
        KEYWORDS = %w[case default do else for goto if return sizeof switch while]
        CONTROLS = %w[for if switch while]
        CAST_TYPE = /\A[\w ]+(\* ?)+\z|\A((un)?signed |long )*(VALUE|int|long|char|\w+_t|void)\z/
        NO_DIRECTIVES = [].freeze

        # +offset+ is nil for a token that a rule has made. +parent+ is the enclosing bracket,
        # +directive+ the one that the token is part of, and +branch+ the innermost of an #if.
        attr_accessor :text, :space, :directives, :offset, :line, :file, :before, :after,
                      :partner, :parent, :directive, :branch, :removed, :facts

        def initialize(text, space)
          @text, @space, @directives = text, space, NO_DIRECTIVES
          @before = @after = self
          @offset = @partner = @parent = @directive = @removed = @facts = nil
        end

        def is?(*texts)
          texts.include?(@text)
        end

        def edge?
          @text.empty?
        end

        def name?
          @text =~ /\A[A-Za-z_]\w*\z/ && !KEYWORDS.include?(@text)
        end

        def opener?
          @partner && is?('(', '[', '{', '%%{')
        end

        def closer?
          @partner && !opener?
        end

        def added?
          @offset.nil?
        end

        # What libclang has said of this token, one entry for each distinct answer.
        def fact(kind)
          (@facts && @facts[kind]) || []
        end

        # Whatever holds the first of the bytes before this token.
        def lead
          directives.first || self
        end

        def ancestors
          found = []
          token = self
          found << token while (token = token.parent)
          found
        end

        # Is this the first token of a macro's replacement?
        def starts_macro?
          directive && directive.macro? && directive.body.first.equal?(self)
        end

        # Is this the `)` that ends the head of an if, a for, a switch or a while?
        def ends_control?
          is?(')') && partner && CONTROLS.include?(partner.before.text)
        end

        def ends_cast?
          return false unless is?(')') && partner && !partner.before.name? && !ends_control?
          inside = partner.inside
          inside && inside.code =~ CAST_TYPE
        end

        def ends_operand?
          return false if after.starts_macro?
          name? || text =~ /\A[\d"']/ || is?(']') || (is?(')') && !ends_cast? && !ends_control?)
        end

        # The tokens between this bracket and its partner, or nil.
        def inside
          Span.new(after, partner.before) unless after.equal?(partner)
        end

        # The next token that is not inside this one's brackets.
        def skip
          (opener? ? partner : self).after
        end

        def skip_back
          (closer? ? partner : self).before
        end

        def span
          Span.new(self, self)
        end

        # The call that this token names, or nil.
        def call
          return unless name? && after.is?('(') && after.partner && !after.starts_macro?
          Call.new(self) unless directive && directive.macro? && directive.name.equal?(self)
        end

        def function
          file.function_around(self) unless directive
        end

        # The function or macro that the token is in, as a Span.
        def scope
          directive ? directive.body : function && function.span
        end

        # The postfix expression that ends here, such as a->b[c].
        def operand_before
          first = closer? ? partner : self
          until first.starts_macro?
            previous = first.before
            if previous.is?('->', '.')
              previous = previous.before
            elsif !(first.is?('(', '[') && previous.ends_operand?)
              break
            end
            first = previous.closer? ? previous.partner : previous
          end
          Span.new(first, self)
        end

        # The expression that starts here and runs to a comma, a semicolon or the like.
        def expression
          token, open_conditions = self, 0
          until token.edge? || token.is?(';', ')', ']', '}') ||
                (open_conditions == 0 && token.is?(',', ':'))
            open_conditions += { '?' => 1, ':' => -1 }.fetch(token.text, 0)
            token = token.skip
          end
          Span.new(self, token.before) unless token.equal?(self)
        end

        def inspect
          "#<#{text} at #{line}>"
        end
      end
    end
  end
end
