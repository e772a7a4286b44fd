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

        # The formats that are checked, and which argument each is.
        FORMATS = { 'rb_raise' => 1, 'rb_warn' => 0, 'rb_warning' => 0, 'rb_fatal' => 0,
                    'rb_bug' => 0, 'rb_loaderror' => 0, 'rb_name_error' => 1, 'rb_sys_warning' => 0,
                    'printf' => 0, 'fprintf' => 1, 'sprintf' => 1, 'snprintf' => 2 }

        def apply
          extension.diagnostics.each do |diagnostic|
            token = diagnostic.token
            next if token.removed || !live?(token)
            attempt(token) { port(token, diagnostic.option, diagnostic.message) }
          end
          each_call(FORMATS.keys) { |call, *arguments| quote_format(call, arguments) }
        end

        private

        def port(token, option, message)
          case option
          when '-Wimplicit-function-declaration' then declare(token)
          when '-Wint-conversion' then cast(token, message) if message =~ WORD
          when '-Wincompatible-pointer-types'
            cast(token, message) if message =~ /parameter of type 'st_data_t \*'/
          end
        end

        def declare(token)
          header = HEADER_OF.keys.find { |name| token.text =~ HEADER_OF[name] }
          function = extension.function_named(token)
          return token.file.include_header(header) if header && !function
          return unless function && function.old_declarations.nil?
          heading = function.span.to(function.parameter_list)
          words = heading.select { |word| word.name? }.map { |word| word.text }
          own_words = [token.text, 'static'] + function.parameters.map { |parameter| parameter.name }
          return unless (words - own_words - OldDefinitions::KNOWN_EVERYWHERE).empty?
          token.file.declare(token.text, "#{heading.text.gsub(/\s+/, ' ')};\n", token.file.named(token.text))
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

        # Distributions build with -Werror=format-security, and a % in the text was always a bug.
        def quote_format(call, arguments)
          format = arguments[FORMATS[call.name]]
          return unless format && format.equal?(arguments.last) && !call.first.directive
          return if format.any? { |token| token.text =~ /\A"/ && token.parent.equal?(format.first.parent) }
          return if format.word && (format.code !~ /[a-z]/ || call.first.file.macros(format.code).any?)
          format.replace('"%s", $1', format)
        end
      end
    end
  end
end
