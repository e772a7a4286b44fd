module Rbshim
  module Port
    module Rules
      # What compilers only warned about in 2008, and now refuse. Clang says where.
      class Conversions < Rule
        HEADER_OF = {
          'ctype.h' => /\A(is(al(num|pha)|ascii|cntrl|x?digit|graph|lower|print|punct|space|upper)|to(low|upp)er)\z/,
          'time.h' => /\A(time|mktime|strftime|strptime|localtime(_r)?|gmtime(_r)?|clock|difftime)\z/,
          'sys/time.h' => /\Agettimeofday\z/,
          'unistd.h' => /\A(read|write|close|lseek|unlink|getpid|u?sleep|access|dup2?|pipe|fork|ftruncate|isatty|getcwd|chdir|rmdir)\z/,
          'fcntl.h' => /\A(open|fcntl|creat)\z/,
          'sys/stat.h' => /\A([fl]?stat|mkdir|chmod|umask)\z/,
          'math.h' => /\A(pow|sqrt|floor|ceil|fabs|fmod|log(10|2)?|exp|round|isnan|isinf)\z/,
          'string.h' => /\A(str(n?cpy|n?cmp|len|r?chr|dup|str|n?cat|error)|mem(cpy|set|cmp|move|chr))\z/,
          'strings.h' => /\A(bzero|bcopy|strn?casecmp)\z/,
          'stdlib.h' => /\A([mc]alloc|realloc|free|ato[ilf]|strto(u?l|d)|abs|exit|abort|qsort|s?rand|getenv)\z/,
          'stdio.h' => /\A((f|s|sn)?printf|f?puts|sscanf)\z/,
          'arpa/inet.h' => /\A(hton[ls]|ntoh[ls]|inet_\w+)\z/,
          'ruby/st.h' => /\Ast_\w+\z/,
          'ruby/util.h' => /\Aruby_(strdup|strtod|qsort|scan_(hex|oct)|getcwd|setenv)\z/
        }
        WORD = /'(VALUE|ID|st_data_t)'/

        def apply
          extension.diagnostics.each do |diagnostic|
            token = diagnostic.token
            next if token.removed || !live?(token)
            attempt(token) { port(token, diagnostic.option, diagnostic.message) }
          end
          each_function { |function| complete_returns(function) }
        end

        private

        def port(token, option, message)
          case option
          when '-Wimplicit-function-declaration' then declare(token)
          when '-Wreturn-type' then add_last_return(token) if token.is?('}')
          when '-Wint-conversion' then cast(token, message) if message =~ WORD
          when '-Wincompatible-pointer-types'
            cast(token, message) if message =~ /parameter of type 'st_data_t \*'/
          end
        end

        def declare(token)
          header = HEADER_OF.keys.find { |name| token.text =~ HEADER_OF[name] }
          function = extension.function_named(token)
          return provide(token.file, header) if header && !function
          return unless function && function.old_declarations.nil?
          heading = function.span.to(function.parameter_list)
          words = heading.select { |word| word.name? }.map { |word| word.text }
          own_words = [token.text, 'static'] + function.parameters.map { |parameter| parameter.name }
          return unless (words - own_words - OldDefinitions::KNOWN_EVERYWHERE).empty?
          token.file.declare(token.text, "#{heading.text.gsub(/\s+/, ' ')};\n", token.file.named(token.text))
        end

        # A header that was read, and still left a function out, needs the feature macro. ruby.h
        # defines it, but too late if a system header comes first.
        def provide(file, header)
          includes = file.directives.select { |directive| directive.header }
          is_included = includes.any? { |directive| directive.header == header && directive.branch.nil? }
          return file.include_header(header) unless is_included
          file.declare('_GNU_SOURCE', "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE 1\n#endif\n", [includes.first.name]) if file.own_macros('_GNU_SOURCE').empty?
        end

        def cast(token, message)
          type = message[/(?:parameter of type|assigning to|initializing|result type) '([^']+)'/, 1]
          value = converted_value(token, message)
          value.cast_to(type) if type && value && value.uncast.first.equal?(value.bare.first)
        end

        # Clang points at an argument or a result, at the `=`, or at the variable being declared.
        def converted_value(token, message)
          return token.after.expression if token.is?('=')
          return token.after.after.expression if token.after.is?('=') && message =~ /initializing/
          token.expression if token.before.is?('return', '(', ',', '{')
        end

        # Ruby would take whatever was in a register for an object.
        def add_last_return(brace)
          function = brace.before.function
          return unless function && function.result_tokens.map { |token| token.text } == ['VALUE']
          return if function.contents.mentions?('return') || !brace.before.is?(';', '}')
          last = C::Statement.around(brace.before.closer? ? brace.before.partner : brace.before)
          return if last.first.is?('rb_raise', 'rb_exc_raise', 'rb_jump_tag', 'rb_notimplement') || last.body?
          warn_of(brace, "#{function.name.text} returned no value, and now returns nil", 'return what its callers expect')
          last.append('return Qnil;')
        end

        # The caller got whatever was in a register.
        def complete_returns(function)
          type = function.result_tokens.map { |token| token.text }
          return unless type == ['VALUE'] || type == ['int']
          function.contents.select { |token| token.is?('return') && token.after.is?(';') && !token.parent.is?('%%{') }.
            each { |token| token.span.replace(type == ['VALUE'] ? 'return Qnil' : 'return 0') }
        end
      end
    end
  end
end
