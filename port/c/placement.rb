module Rbshim
  module Port
    module C
      # Adds helpers and #include lines to a file, in its own layout.
      class Placement
        # What comes before the comment that is attached to a declaration, and the rest.
        ATTACHED = /\A(.*\n[ \t]*\r?\n|[^\n]*\n(?!\s*\*)|)(.*)\z/mn
        FIRST_INDENT = /^(?:\S[^\n]*)?\{\s*?\n([ \t]+)\S/n

        def initialize(file)
          @file = file
          @added = {}
        end

        # Adds +text+ where each of +users+, which are tokens, can see it. Only the first text with
        # a given +key+ is added. Four spaces in it stand for the file's own indentation.
        def declare(key, text, users)
          return if @added[key]
          @added[key] = true
          anchor = anchor_for(users)
          above, attached = divide(anchor.space)
          above += @file.line_end until above =~ /\n[ \t]*\r?\n\z/n || at_top?(anchor, above)
          anchor.space = above + laid_out("#{text}\n") + attached.sub(/\A[ \t]*\r?\n/n, '')
        end

        def include_header(name)
          return if @added[name] || includes.any? { |one| one.header == name && one.branch.nil? }
          model = includes.find { |one| one.header =~ SourceFile::RUBY_HEADER } ||
                  includes.min_by { |one| branches_of(one).size }
          return declare(name, "#include <#{name}>\n", [@file.first_token]) unless model
          @added[name] = true
          is_quoted = name =~ %r{\Aruby/} && !model.name.is?('<')
          model.finisher.space += laid_out("\n#include #{is_quoted ? %("#{name}") : "<#{name}>"}")
        end

        def indent_unit
          @indent_unit ||= begin
            indents = @file.original.scan(FIRST_INDENT).flatten.group_by { |text| text }
            indents.keys.sort.max_by { |text| indents[text].size } || '    '
          end
        end

        private

        def includes
          @file.directives.select { |directive| directive.header }
        end

        def laid_out(text)
          indented = text.gsub(/^( {4})+/n) { |spaces| indent_unit * (spaces.size / 4) }
          indented.gsub("\n", @file.line_end)
        end

        # A blank line inside a comment is no place to divide it.
        def divide(space)
          mark = space[/\A\xEF\xBB\xBF/n].to_s
          above, attached = ATTACHED.match(space[mark.size..-1]).captures
          return [mark + above, attached] if above.scan('/*').size <= above.scan('*/').size
          [mark, above + attached]
        end

        def at_top?(anchor, above)
          above =~ /\A(\xEF\xBB\xBF)?\z/n && anchor.equal?(@file.first_token.lead)
        end

        def branches_of(item)
          item.branch ? item.branch.chain : []
        end

        # The item that holds the first user, or the #if around it that some other user is not in.
        def anchor_for(users)
          item = item_around(@file.earliest(users))
          partial = branches_of(item).reject do |branch|
            users.all? { |user| branches_of(user).include?(branch) }
          end
          partial.empty? ? item : partial.last.opening
        end

        def item_around(token)
          directive = token.directive
          token = holder_of(directive) if directive
          return directive if directive && @file.top_level?(token)
          token.function ? token.function.first : start_of_declaration(token)
        end

        # The head of a function that was not understood may hold semicolons and directives.
        def start_of_declaration(token)
          token = token.parent until @file.top_level?(token)
          is_body = token.is?('{') && !token.before.is?('=')
          until token.before.is?('', '}', '{', '}%%')
            break if is_body ? token.before.before.is?('}') : token.before.is?(';')
            break if !is_body && token.directives.any?
            token = token.before.closer? ? token.before.partner : token.before
          end
          token
        end

        def holder_of(directive)
          @file.each_token { |token| return token if token.directives.include?(directive) }
        end
      end
    end
  end
end
