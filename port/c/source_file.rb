require 'port/c/token'
require 'port/c/span'
require 'port/c/branch'
require 'port/c/directive'
require 'port/c/editing'
require 'port/c/function'
require 'port/c/lexer'
require 'port/c/line_map'
require 'port/c/placement'
require 'port/c/statement'
require 'port/c/use'

module Rbshim
  module Port
    module C
      # A C file that is being rewritten.
      class SourceFile
        RUBY_HEADER = %r{\A(ruby/)?ruby\.h\z}

        # +neighbours+ are the files of the same extension, this one among them.
        attr_reader :path, :original, :directives, :line_end
        attr_accessor :neighbours

        def initialize(path, original)
          @path, @original = path, original
          @line_end = original[/\r?\n/n] || "\n"
          @named = {}
          @neighbours = [self]
          @placement = Placement.new(self)
          lexer = Lexer.new(self)
          @start = lexer.run(original)
          @directives = lexer.directives
          @macros = @directives.select { |one| one.macro? }.group_by { |one| one.name.text }
        end

        def header?
          path =~ /\.(h|hh|hpp|hxx|inc)\z/
        end

        def cplusplus?
          path =~ /\.(cc|cpp|cxx|C|hh|hpp|hxx)\z/
        end

        # Reading.

        def first_token
          @start.after
        end

        def each_token(&block)
          token = @start
          begin
            token = token.after
            token.directives.each { |one| Span.new(one.start.after, one.finisher).each(&block) }
            yield token
          end until token.edge?
        end

        # Every token with this text, apart from those that have been removed.
        def named(text)
          (@named[text] || []).reject { |token| token.removed }
        end

        # The same, with those that the block's own edits add.
        def each_named(text)
          (@named[text] || []).each { |token| yield token unless token.removed }
        end

        def originally_names?(text)
          named(text).any? { |token| !token.added? }
        end

        def words
          @named.keys
        end

        def own_macros(name)
          (@macros[name] || []).select { |macro| macro.macro? }
        end

        # The definitions of a macro that this file may see, and that current Ruby would compile.
        def macros(name)
          found = own_macros(name)
          headers = found.empty? ? neighbours.select { |file| file.header? } : []
          found += headers.map { |file| file.own_macros(name) }.flatten
          found.reject { |macro| macro.branch && macro.branch.only_for_old_ruby? }
        end

        def functions
          @functions ||= named('{').select { |brace| brace.partner && !brace.directive }.
                         select { |brace| top_level?(brace) }.
                         map { |brace| Function.with_body(brace) }.compact
        end

        def function(name)
          (@by_name ||= functions.group_by { |function| function.name.text }).fetch(name, []).first
        end

        def function_around(token)
          @by_body ||= functions.inject({}) { |table, one| table.update(one.body => one) }
          outermost = token.ancestors.reject { |bracket| linkage_block?(bracket) }.last
          return unless outermost
          @by_body[outermost] || (outermost.is?('(') ? @by_body[outermost.skip] : nil)
        end

        def top_level?(token)
          token.ancestors.all? { |bracket| linkage_block?(bracket) }
        end

        # Editing.

        def enlist(token)
          (@named[token.text] ||= []) << token if token.text =~ /\A[A-Za-z_{]/
          token
        end

        # The token itself stays, since a Function may be known by it.
        def rename(token, name)
          @named[token.text].delete(token)
          token.text = name
          @by_name = nil
          enlist(token)
        end

        # Links +tokens+ between +left+ and +right+, in the surroundings that +model+ had.
        def splice(left, tokens, right, model)
          open = [model.parent]
          tokens.each do |token|
            enlist(token) unless token.file
            has_moved = !token.file.equal?(self) || !token.directive.equal?(model.directive)
            token.line = model.line if has_moved
            token.file, token.directive, token.branch = self, model.directive, model.branch
            Lexer.nest(token, open)
          end
          ([left] + tokens + [right]).each_cons(2) do |one, other|
            one.after, other.before = other, one
          end
        end

        def declare(key, text, users)
          @placement.declare(key, text, users)
        end

        def include_header(name)
          @placement.include_header(name)
        end

        def indent_unit
          @placement.indent_unit
        end

        # The first of +tokens+, by the order of the original file.
        def earliest(tokens)
          tokens.min_by { |token| token.line }
        end

        # A name like +wanted+ that nothing in the extension uses.
        def unused_name(wanted)
          wanted += '_' while neighbours.any? { |file| file.originally_names?(wanted) }
          wanted
        end

        # Printing.

        def text
          result = ''
          token = @start
          begin
            token = token.after
            token.directives.each { |directive| result << directive.to_s }
            result << token.space << token.text
          end until token.edge?
          result
        end

        private

        def linkage_block?(bracket)
          bracket.is?('{') && bracket.before.is?('"C"')
        end
      end
    end
  end
end
