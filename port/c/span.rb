module Rbshim
  module Port
    module C
      # A run of tokens, usually an expression. Editing is in editing.rb.
      class Span
        include Enumerable

        ASSIGNMENTS = %w[= += -= *= /= %= &= |= ^= <<= >>=]
        STEPS = %w[++ --]
        PURE_CALLS = /\A(R[A-Z_]+|[A-Z]+2FIX|FIX2[A-Z]+|[A-Z_]+_P|TYPE|CLASS_OF|OBJ_TAINTED|
                         OBJ_FROZEN|FL_TEST|DATA_PTR|rb_safe_level|rb_ary_entry|strlen)\z/x

        attr_reader :first, :last

        def initialize(first, last)
          @first, @last = first, last
        end

        def each
          token = first
          loop do
            yield token
            break if token.equal?(last) || token.edge?
            token = token.after
          end
        end

        # The tokens that are in no inner bracket, and those brackets' openers.
        def outer_tokens
          select { |token| token.parent.equal?(first.parent) && !token.closer? }
        end

        def before
          first.before
        end

        def after
          last.after
        end

        # As it is written.
        def text
          map { |token| token.equal?(first) ? token.text : token.space + token.text }.join
        end

        # With one space between tokens, for comparing.
        def code
          words.join(' ')
        end

        def words
          map { |token| token.text }
        end

        def same?(other)
          bare.code == other.bare.code
        end

        def mentions?(*texts)
          any? { |token| texts.include?(token.text) }
        end

        def calls(*names)
          select { |token| names.include?(token.text) }.map { |token| token.call }.compact
        end

        def all_calls
          map { |token| token.call }.compact
        end

        # The calls of +names+ whose first argument is +object+.
        def calls_on(object, *names)
          calls(*names).select { |call| call[0] && call[0].same?(object) }
        end

        def word
          first if first.equal?(last) && first.name?
        end

        def call
          found = first.call
          found if found && found.last.equal?(last)
        end

        # The value of a literal such as -1, or nil.
        def integer
          code.delete(' ').to_i if code =~ /\A(- )?\d+\z/
        end

        def null?
          %w[0 NULL].include?(uncast.code)
        end

        # Can it be evaluated twice, or not at all?
        def pure?
          none? do |token|
            token.is?(*ASSIGNMENTS + STEPS) || (token.call && token.text !~ PURE_CALLS)
          end
        end

        # Can it be an operand with no parentheses?
        def tight?
          last.operand_before.first.equal?(first)
        end

        def bare
          first.is?('(') && first.partner.equal?(last) && first.inside ? first.inside.bare : self
        end

        def uncast
          inner = bare
          cast = inner.first.partner if inner.first.is?('(')
          return inner unless cast && !cast.equal?(inner.last) && !inner.first.inside.nil?
          rest = Span.new(cast.after, inner.last)
          is_cast = cast.ends_cast? || rest.first.name? || inner.first.inside.code =~ /\( \* \)/
          is_cast ? rest.uncast : inner
        end

        # With the parentheses that only group it.
        def wrapped
          open = before
          return self unless open.is?('(') && open.partner.equal?(after)
          is_syntax = open.before.ends_operand? || open.before.is?('sizeof', *Token::CONTROLS)
          is_syntax ? self : Span.new(open, after).wrapped
        end

        # The parts between the outermost +separator+ tokens. An empty part is nil.
        def split(separator)
          cuts = [before] + outer_tokens.select { |token| token.text == separator } + [after]
          cuts.each_cons(2).map do |left, right|
            Span.new(left.after, right.before) unless left.after.equal?(right)
          end
        end

        def to(other)
          Span.new(first, Span === other ? other.last : other)
        end

        # The call that this is a whole argument of.
        def enclosing_call
          whole = wrapped
          return unless whole.before.is?('(', ',') && whole.after.is?(')', ',')
          whole.first.parent && whole.first.parent.before.call
        end

        # Is it all of a macro's replacement?
        def macro_body?
          wrapped.first.starts_macro? && wrapped.after.edge?
        end

        def use
          Use.new(self)
        end

        # The statement that consists of this expression, or nil.
        def statement
          Statement.of(wrapped)
        end

        # Is its value thrown away? For a macro's replacement, that is up to the macro's users.
        def discarded?(macros_seen = [])
          whole = wrapped
          return true if statement || whole.before.is?(')') && whole.before.before.is?('void')
          return whole.discarded_by_users?(macros_seen) if macro_body?
          head = whole.first.parent
          in_for = head && head.before.is?('for')
          return false unless in_for || head.nil? || head.is?('{') && !head.before.is?('=')
          return false if in_for && whole.before.is?(';') && whole.after.is?(';')
          is_first = whole.before.is?(',', ';', '{', '}', '(', 'else') || whole.before.ends_control?
          is_first && whole.after.is?(',', ';', ')')
        end

        protected

        def discarded_by_users?(macros_seen)
          macro = first.directive
          return true if macros_seen.include?(macro)
          macro.uses.all? { |use| use.discarded?(macros_seen + [macro]) }
        end
      end

      # name(arguments)
      class Call < Span
        def initialize(name)
          super(name, name.after.partner)
        end

        def name
          first.text
        end

        def arguments
          first.after.inside ? first.after.inside.split(',') : []
        end

        def [](index)
          arguments[index]
        end

        # Is this a function's declaration or definition, and not a call of it?
        def declaration?
          return false if first.starts_macro?
          return true if !first.directive && first.function.nil? && first.file.top_level?(first)
          type = first.before
          type = type.before while type.is?('*')
          return false unless type.name?
          type.equal?(first.before) || type.before.is?(';', '{', '}', 'extern', 'const', 'struct')
        end
      end
    end
  end
end
