module Rbshim
  module Port
    module C
      # A function's definition, in the old style or with a prototype.
      class Function
        # +name+ is nil if the declaration has none. +type+ is canonical where libclang has seen it.
        Parameter = Struct.new(:span, :name, :type)

        SPECIFIERS = %w[static extern inline __inline __inline__ register]
        WORD_TYPES = /\b(VALUE|ID|st_data_t|st_index_t)\b/

        attr_reader :name, :body

        # The function whose body opens at +brace+, or nil.
        def self.with_body(brace)
          close = brace.before.is?(';') ? end_of_old_parameters(brace.before) : brace.before
          return unless close && close.is?(')') && close.partner && close.partner.before.name?
          new(close.partner.before, brace)
        end

        def self.end_of_old_parameters(token)
          until token.edge? || token.is?('{', '}', '=')
            names = token.is?(')') && token.partner && token.partner.inside
            return token if names && token.after.name? && names.code =~ /\A\w+( , \w+)*\z/
            token = token.skip_back
          end
        end

        # The same type, as far as a function pointer is concerned, has the same text.
        def self.plain_type(type)
          type.gsub(WORD_TYPES, 'unsigned long').gsub(/\b(const|volatile|register)\b/, '').
            sub(/\[\s*\]/, '*').gsub(/\s+/, '')
        end

        def initialize(name, body)
          @name, @body = name, body
        end

        def file
          name.file
        end

        def first
          token = name
          while token.directives.empty? && (token.before.name? || token.before.is?('*'))
            token = token.before
          end
          token
        end

        def span
          Span.new(first, body.partner)
        end

        def contents
          Span.new(body, body.partner)
        end

        # From the opening parenthesis to the closing one.
        def parameter_list
          Span.new(name.after, name.after.partner)
        end

        # The declarations between the parenthesis and the body.
        def old_declarations
          Span.new(parameter_list.after, body.before) unless parameter_list.after.equal?(body)
        end

        def specifiers
          first.equal?(name) ? [] : Span.new(first, name.before).to_a
        end

        def static?
          specifiers.any? { |token| token.is?('static') }
        end

        def result_tokens
          specifiers.reject { |token| token.is?(*SPECIFIERS) }
        end

        def result_words
          result_tokens.map { |token| token.text }
        end

        def result_type
          known = name.fact(:function).first
          Function.plain_type(known ? known.first : result_words.join(' '))
        end

        def parameters
          inside = name.after.inside
          return [] if inside.nil? || inside.code == 'void'
          types = (name.fact(:function).first || []).drop(1)
          inside.split(',').compact.each_with_index.map do |span, index|
            word = Function.declared_name(span)
            written = (span.to_a - [word]).map { |token| token.text }.join(' ')
            Parameter.new(span, word && word.text, Function.plain_type(types[index] || written))
          end
        end

        # The name in `char *name[2]` or `void (*name)(int)`.
        def self.declared_name(span)
          pointer = span.find { |token| token.is?('(') && token.after.is?('*') }
          (pointer ? pointer.inside.to_a : span.outer_tokens).reverse.find { |token| token.name? }
        end

        # Every other place where the function is named.
        def mentions
          is_private = static? && !file.header?
          files = is_private ? [file] : file.neighbours.reject { |other| shadowed_in?(other) }
          tokens = files.map { |other| other.named(name.text) }.flatten
          tokens.reject { |token| token.equal?(name) || token.before.is?('->', '.') }
        end

        # The parameter lists of its declarations, without any _(( )) around them.
        def prototypes
          mentions.map do |token|
            is_wrapped = token.after.is?('_', '__')
            open = is_wrapped ? token.after.after.after : token.after
            next unless open.is?('(') && open.partner && !token.directive
            is_declared = is_wrapped || token.call.declaration?
            Span.new(open, open.partner) if is_declared && !file_defines?(token)
          end.compact
        end

        # The type that the variable +word+ is declared with here, such as "struct x *", or nil.
        def type_of(word)
          span.select { |token| token.text == word }.each do |token|
            type = Function.type_before(token)
            return type if type
          end
          nil
        end

        def self.type_before(variable)
          stars, last = '', variable.before
          stars, last = "#{stars}*", last.before while last.is?('*')
          last = type_of_list(last) if last.is?(',') && last.parent && last.parent.is?('{')
          return unless last && last.name? && variable.after.is?(',', ';', '=', ')', '[')
          first = last
          first = first.before while first.before.name?
          return unless first.before.is?(';', '{', '}', '(', ',', ')')
          words = Span.new(first, last).map { |token| token.text } - SPECIFIERS - %w[const volatile]
          [words, stars].join(' ').strip
        end

        # The last word of the type that begins a list of declarators.
        def self.type_of_list(comma)
          token = Statement.around(comma).first
          while token.name? && token.after.name? && !token.after.after.is?(',', '=', '[')
            token = token.after
          end
          token if token.name? && (token.after.is?('*') || token.after.name?)
        end

        private

        def shadowed_in?(other)
          rival = !other.equal?(file) && other.function(name.text)
          rival && rival.static?
        end

        def file_defines?(token)
          token.file.functions.any? { |function| function.name.equal?(token) }
        end
      end
    end
  end
end
