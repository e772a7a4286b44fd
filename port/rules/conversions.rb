module Rbshim
  module Port
    module Rules
      # What compilers only warned about in 2008, and now refuse. Clang says where.
      class Conversions < Rule
        FUNCTIONS = {
          'ctype.h' => %w[isalnum isalpha isascii iscntrl isdigit isgraph islower isprint ispunct
                          isspace isupper isxdigit tolower toupper],
          'time.h' => %w[time mktime strftime strptime localtime localtime_r gmtime gmtime_r clock],
          'sys/time.h' => %w[gettimeofday],
          'unistd.h' => %w[read write close lseek unlink getpid sleep usleep access dup dup2 pipe
                           fork ftruncate isatty getcwd chdir rmdir],
          'fcntl.h' => %w[open fcntl creat],
          'sys/stat.h' => %w[stat fstat lstat mkdir chmod umask],
          'math.h' => %w[pow sqrt floor ceil fabs fmod log log2 log10 exp round isnan isinf],
          'string.h' => %w[strcpy strncpy strcmp strncmp strlen strchr strrchr strdup strstr strcat
                           strncat strerror memcpy memset memcmp memmove memchr],
          'strings.h' => %w[bzero bcopy strcasecmp strncasecmp],
          'stdlib.h' => %w[malloc calloc realloc free atoi atol atof strtol strtoul strtod abs exit
                           abort qsort rand srand getenv],
          'stdio.h' => %w[printf fprintf sprintf snprintf puts fputs sscanf],
          'arpa/inet.h' => %w[htonl htons ntohl ntohs inet_addr inet_ntoa inet_aton],
          'ruby/st.h' => %w[st_foreach st_lookup st_insert st_delete st_init_numtable
                            st_init_strtable st_init_table st_free_table st_add_direct st_copy],
          'ruby/util.h' => %w[ruby_strdup ruby_strtod ruby_qsort ruby_scan_hex ruby_scan_oct]
        }
        FEATURE_MACRO = "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE 1\n#endif\n"
        COMPARISON = 'int (*)(const void *, const void *)'
        WORD = /'(VALUE|ID|st_data_t)'/

        def apply
          extension.diagnostics.each do |diagnostic|
            token = diagnostic.token
            next if token.removed || !live?(token)
            attempt(token) { port(token, diagnostic.option, diagnostic.message) }
          end
          each_call('qsort', 'bsearch') { |_, *arguments| cast_comparison(arguments.last) }
          each_function { |function| complete_returns(function) }
        end

        private

        def port(token, option, message)
          case option
          when '-Wimplicit-function-declaration' then declare(token)
          when '-Wreturn-type' then add_last_return(token) if token.is?('}')
          when '-Wint-conversion' then cast(token, message) if message =~ WORD
          when '-Wincompatible-function-pointer-types' then cast_callback(token, message)
          when '-Wincompatible-pointer-types'
            cast(token, message) if message =~ /parameter of type 'st_data_t \*'/
          end
        end

        def declare(token)
          header = FUNCTIONS.keys.find { |name| FUNCTIONS[name].include?(token.text) }
          function = extension.function_named(token)
          return provide(token.file, header) if header && !function
          return unless function && function.old_declarations.nil?
          heading = function.span.to(function.parameter_list)
          words = heading.select { |word| word.name? }.map { |word| word.text }
          own_words = [token.text, 'static'] + function.parameters.map { |one| one.name }
          return unless (words - own_words - OldDefinitions::KNOWN_EVERYWHERE).empty?
          prototype = "#{heading.text.gsub(/\s+/, ' ')};\n"
          token.file.declare(token.text, prototype, token.file.named(token.text))
        end

        # A header that was read, and still left a function out, needs the feature macro. ruby.h
        # defines it, but too late if a system header comes first.
        def provide(file, header)
          includes = file.directives.select { |directive| directive.header }
          is_included = includes.any? { |one| one.header == header && one.branch.nil? }
          return file.include_header(header) unless is_included
          return if file.own_macros('_GNU_SOURCE').any?
          file.declare('_GNU_SOURCE', FEATURE_MACRO, [includes.first.name])
        end

        def cast(token, message)
          type = message[/(?:parameter of type|assigning to|initializing|result type) '([^']+)'/, 1]
          value = converted_value(token, message)
          value.cast_to(type) if type && value && value.uncast.first.equal?(value.bare.first)
        end

        # Clang had no complaint while the function was defined in the old style.
        def cast_comparison(argument)
          function = argument && argument.word && extension.function_named(argument.word)
          return if function.nil? || function.old_declarations
          return if function.parameter_list.code.scan(/(const void|void const) \* \w/).size == 2
          argument.cast_to(COMPARISON)
        end

        # Ruby's own callbacks have a rule.
        def cast_callback(token, message)
          call = token.span.enclosing_call
          return if call.nil? || call.name =~ /\A(rb_|st_|[A-Z])/
          types = message[/to parameter of type .*/].to_s.scan(/'([^']+)'/).flatten
          type = types.find { |one| one !~ /\A__/ }
          token.span.cast_to(type) if type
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
          return unless function && function.result_words == ['VALUE']
          return if function.contents.mentions?('return') || !brace.before.is?(';', '}')
          last = C::Statement.around(brace.before.closer? ? brace.before.partner : brace.before)
          return if last.first.text =~ /\Arb_(\w*raise|jump_tag|notimplement)\z/ || last.body?
          warn_of(brace, "#{function.name.text} returned no value, and now returns nil",
                  'return what its callers expect')
          last.append('return Qnil;')
        end

        # The caller got whatever was in a register.
        def complete_returns(function)
          type = function.result_words
          return unless type == ['VALUE'] || type == ['int']
          function.contents.select { |token| token.is?('return') && token.after.is?(';') }.
            each { |token| token.span.replace(type == ['VALUE'] ? 'return Qnil' : 'return 0') }
        end
      end
    end
  end
end
