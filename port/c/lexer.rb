module Rbshim
  module Port
    module C
      # Cuts C into tokens without preprocessing it, so that rules see macros' definitions and both
      # sides of every #if. It accepts any bytes, and the state machines of a Ragel grammar.
      class Lexer
        SPACE = %r{(?>[\s\v\0]+|\\\r?\n|/\*.*?\*/|//(?:\\\r?\n|[^\r\n])*|\A\xEF\xBB\xBF)*}mn
        # A Shift_JIS character may end in a backslash, so that reading is tried second.
        STRING = /"(?>[^"\\\n]+|\\\r?.)*"|"(?>[\x81-\x9F\xE0-\xFC]\\|[^"\\\n]|\\.)*"/mn
        TOKEN = %r{[\w$]+|#{STRING}|'(?>[^'\\\n]|\\.)*'|%%\{|\}%%|->|\+\+|--|<<=?|>>=?|&&|\|\||
                   [-+*/%&|^<>=!]=|\#\#|\.\.\.|.|\z}mnx
        PAIR = /(#{SPACE})(#{TOKEN})/n
        LINE_PART = %r{\A(?>[^\r\n/\\]+|\\\r?\n|/\*.*?\*/|//(?:\\\r?\n|[^\r\n])*|[/\\]|\r(?!\n))*}mn
        OPENERS = { ')' => '(', ']' => '[', '}' => '{', '}%%' => '%%{' }

        def self.fragment(template, line_break)
          template.scan(PAIR).reject { |_, text| text.empty? }.map do |space, text|
            Token.new(text, space.gsub("\n") { line_break })
          end
        end

        # Sets the partner and the parent of +token+. +open+ holds the brackets not yet closed.
        def self.nest(token, open)
          token.partner = nil
          wanted = OPENERS[token.text]
          depth = wanted && open.rindex { |bracket| bracket && bracket.text == wanted }
          if depth && (token.text == '}%%' || depth == open.size - 1)
            token.partner = open.slice!(depth..-1).first
            token.partner.partner = token
          end
          token.parent = open.last
          open << token if OPENERS.value?(token.text)
        end

        attr_reader :directives

        def initialize(file)
          @file = file
          @directives, @pending, @open, @open_at_if = [], [], [], []
          @directive = @branch = nil
          @offset, @line = 0, 1
        end

        # Returns the token that marks the start.
        def run(source)
          start = @last = place(Token.new('', ''))
          source.scan(PAIR) do |space, text|
            take(space, text)
            break if text.empty?
          end
          start
        end

        private

        def take(space, text)
          breaks_line = space.include?("\n") && space[LINE_PART].size < space.size
          space = end_directive(space) if @directive && (breaks_line || text.empty?)
          @offset += space.size
          @line += space.count("\n")
          token = place(Token.new(text, space))
          token.offset = @offset
          @offset += text.size
          @line += text.count("\n") if text.size > 2
          starts_line = breaks_line || (@last.edge? && !@directive)
          text == '#' && starts_line ? begin_directive(token) : add(token)
        end

        def place(token)
          token.file, token.line, token.branch, token.directive = @file, @line, @branch, @directive
          token
        end

        def add(token)
          token.directives, @pending = @pending, [] unless @directive || @pending.empty?
          token.before, @last.after, @last = @last, token, token
          Lexer.nest(token, @open)
          @file.enlist(token)
        end

        def begin_directive(hash)
          @outer = [@last, @open]
          @last, @open = place(Token.new('', hash.space)), []
          @directive = hash.directive = @last.directive = Directive.new(@last)
          hash.space = ''
          add(hash)
        end

        # Returns what is left of +space+ after the directive's own line.
        def end_directive(space)
          tail = space[LINE_PART]
          add(place(Token.new('', tail)))
          @offset += tail.size
          @line += tail.count("\n")
          @directive.finish(@last)
          @last, @open = @outer
          follow_conditional(@directive)
          @directives << @directive
          @pending << @directive
          @directive = nil
          space[tail.size..-1]
        end

        # Each branch starts with the brackets that were open at the #if.
        def follow_conditional(directive)
          case directive.keyword
          when 'if', 'ifdef', 'ifndef'
            @open_at_if << @open.dup
            @branch = Branch.new(directive, @branch, nil)
          when 'elif', 'else'
            return unless @branch
            @open, @branch = @open_at_if.last.dup, Branch.new(directive, @branch.outer, @branch)
          when 'endif'
            @open_at_if.pop
            @branch &&= @branch.outer
          end
        end
      end
    end
  end
end
