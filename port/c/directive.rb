module Rbshim
  module Port
    module C
      # A line for the preprocessor. Its tokens are a list of their own.
      class Directive
        attr_reader :start, :finisher

        def initialize(start)
          @start = start
          @removed = @checking = false
        end

        def finish(token)
          @finisher = token
        end

        def space
          start.space
        end

        def space=(text)
          start.space = text
        end

        def file
          start.file
        end

        def branch
          start.branch
        end

        def keyword
          start.after.after.text
        end

        # The token after the keyword.
        def name
          start.after.after.after
        end

        def operands
          Span.new(name, finisher.before) unless name.edge?
        end

        def to_s
          return space.sub(/[ \t]*\z/, '').sub(/\r?\n\z/, '') + finisher.space if @removed
          space + Span.new(start.after, finisher).map { |token| token.space + token.text }.join
        end

        # A comment on its line stays.
        def remove
          @removed = true
          Span.new(start.after, finisher).each { |token| token.removed = true }
        end

        # The file that an #include names, or nil.
        def header
          operands.text[/\A["<](.*)[">]\z/, 1] if keyword == 'include' && operands && !@removed
        end

        def header=(path)
          operands.replace(name.is?('<') ? "<#{path}>" : %("#{path}"))
        end

        def macro?
          keyword == 'define' && !@removed
        end

        # Nil for a macro that takes none.
        def parameters
          open = name.after
          return unless open.is?('(') && open.space.empty? && open.partner
          open.inside ? open.inside.map { |token| token.text } - [','] : []
        end

        # Its one token is the end of the line if there is no replacement.
        def body
          first = macro? && parameters ? name.after.skip : name.after
          Span.new(first, first.edge? ? first : finisher.before)
        end

        def uses
          tokens = file.neighbours.map { |other| other.named(name.text) }.flatten
          tokens.reject! { |token| token.directive && !token.directive.replaces_with?(token) }
          tokens.map { |token| parameters ? token.call : token.span }.compact
        end

        def replaces_with?(token)
          macro? && !token.equal?(name)
        end

        def writes_parameter?(index)
          parameter = index && parameters && parameters[index]
          return false if !parameter || @checking
          begin
            @checking = true
            body.any? { |token| token.text == parameter && !token.span.use.read? }
          ensure
            @checking = false
          end
        end
      end
    end
  end
end
