module Rbshim
  module Port
    module Rules
      # 1.8's headers moved into ruby/, or went away.
      class Headers < Rule
        MOVED = { 'st.h' => 'ruby/st.h', 'util.h' => 'ruby/util.h', 're.h' => 'ruby/re.h',
                  'rubyio.h' => 'ruby/io.h', 'intern.h' => 'ruby/intern.h',
                  'version.h' => 'ruby/version.h', 'rubysig.h' => 'ruby/thread.h',
                  'defines.h' => 'ruby/defines.h', 'missing.h' => 'ruby/missing.h',
                  'config.h' => 'ruby/config.h', 'regex.h' => 'ruby/regex.h' }
        GONE = %w[node.h env.h dln.h]

        # What shows that a file needs a header that is gone, or means 1.8's regex.h.
        INTERPRETER_NAMES =
          /\A(NODE(_\w+)?|nd_\w+|FRAME|SCOPE|ruby_(frame|scope|dyna_vars)|dln_\w+)\z/
        POSIX_REGEX_NAMES = %w[regex_t regcomp regexec]

        def apply
          extension.files.each do |file|
            file.directives.each { |directive| port(directive) if rubys?(directive) }
          end
        end

        private

        def rubys?(directive)
          header = directive.header
          (MOVED[header] || GONE.include?(header)) && live?(directive.name) &&
            !extension.own_header?(header) && !system_header?(directive) && !probed?(directive)
        end

        def system_header?(directive)
          case directive.header
          when 'regex.h' then POSIX_REGEX_NAMES.any? { |name| directive.file.named(name).any? }
          when 'util.h' then conditions(directive) =~ /HAVE_UTIL_H|BSD|APPLE/
          when 'config.h' then conditions(directive) =~ /HAVE_CONFIG_H/
          end
        end

        # The gem already chooses between the two names.
        def probed?(directive)
          conditions(directive) =~ /HAVE_/ && directive.file.directives.any? do |other|
            other.header && other.header == MOVED[directive.header] && !other.name.added?
          end
        end

        def conditions(directive)
          branches = directive.branch ? directive.branch.chain : []
          branches.map { |branch| "#{branch.opening}#{branch.directive}" }.join
        end

        def port(directive)
          header = directive.header
          if MOVED[header]
            rename_probe(directive, header)
            directive.header = MOVED[header]
            precede_with_main_header(directive)
          elsif directive.file.words.grep(INTERPRETER_NAMES).empty?
            directive.remove
          else
            by_hand(directive.name, "#{header} went away with 1.8's interpreter",
                    'there is no replacement; ruby/debug.h offers backtraces and tracing')
          end
        end

        # extconf.rb's have_header is renamed too.
        def rename_probe(directive, header)
          old, new = [header, MOVED[header]].map { |name| "HAVE_#{name.upcase.tr('/.', '__')}" }
          directive.file.named(old).each { |token| token.span.replace(new) }
        end

        # 1.8's st.h and util.h stood alone. Their successors need what ruby.h defines.
        def precede_with_main_header(directive)
          earlier = directive.file.directives.take_while { |other| !other.equal?(directive) }
          return if directive.header == 'ruby/version.h' || reaches_main_header?(earlier, [])
          return if (@preceded ||= []).include?(directive.file)
          @preceded << directive.file unless directive.branch
          main = directive.name.is?('<') ? '<ruby.h>' : '"ruby.h"'
          directive.space += "#include #{main}#{directive.file.line_end}"
        end

        def reaches_main_header?(directives, visited)
          directives.map { |directive| directive.header }.compact.any? do |header|
            next true if header =~ C::SourceFile::RUBY_HEADER
            file = extension.files.find { |one| File.basename(one.path) == File.basename(header) }
            next false if file.nil? || visited.include?(file)
            reaches_main_header?(file.directives, visited << file)
          end
        end
      end
    end
  end
end
