module Rbshim
  module Port
    module Ruby
      # Constants, variables, methods and libraries that are gone. What replaces them is also 1.8.7.
      class Names < Rule
        CONSTANTS = { 'PLATFORM' => 'RUBY_PLATFORM', 'RELEASE_DATE' => 'RUBY_RELEASE_DATE',
                      'TRUE' => 'true', 'FALSE' => 'false', 'NIL' => 'nil' }
        CONFIG_MEMBERS = %w[CONFIG MAKEFILE_CONFIG TOPDIR DESTDIR expand]
        CLASS_TESTS = %w[is_a? kind_of? assert_kind_of when class]

        LIBRARIES = { 'ftools' => 'use fileutils', 'jcode' => 'delete it',
                      'parsedate' => 'use Date._parse', 'iconv' => 'use String#encode',
                      'md5' => 'use digest/md5', 'sha1' => 'use digest/sha1',
                      'generator' => 'use Enumerator', 'getopts' => 'use optparse',
                      'parsearg' => 'use optparse', 'finalize' => 'use define_finalizer',
                      'runit/testcase' => 'use test/unit', 'rubyunit' => 'use test/unit',
                      'dl' => 'use fiddle', 'mathn' => 'use Rational and Complex' }

        def apply
          script.named('Config').each { |token| port_config(token) }
          script.named(*CONSTANTS.keys).each do |token|
            script.replace_piece(token, CONSTANTS[token.text]) if rubys?(token)
          end
          script.named('Fixnum', 'Bignum').each do |token|
            port_integer_class(token) if rubys?(token)
          end
          script.named('exists?').each { |token| port_exists(token) }
          script.named('require').each { |token| check_library(token) }
          port_header_checks if script.path =~ /extconf\.rb\z/
          script.named('new0', ':new0').each { |token| refuse_date_internals(token) }
          script.named('$KCODE', '$SAFE').each { |token| warn_of_variable(token) }
        end

        private

        def rubys?(token)
          return false if ['.', 'def', ':'].include?(script.beside(token, -1))
          !scoped?(token) && (token.text =~ /num\z/ || !defined_by_gem?(token.text))
        end

        def scoped?(token)
          script.beside(token, -1) == '::' && script.beside(token, -2) =~ /\A[A-Z]/
        end

        def defined_by_gem?(name, scripts = @scripts)
          scripts.any? do |other|
            other.original.include?(name) && other.named(name).any? do |token|
              other.beside(token, 1) == '=' || %w[class module].include?(other.beside(token, -1))
            end
          end
        end

        def port_config(token)
          return if scoped?(token) || own_configuration?
          return unless configuration_member?(token) || included?(token)
          script.replace_piece(token, 'RbConfig')
        end

        # A cross compiler's stand-in for rbconfig.rb.
        def own_configuration?
          defined_by_gem?('Config', [script]) && defined_by_gem?('CONFIG', [script])
        end

        def configuration_member?(token)
          %w[:: .].include?(script.beside(token, 1)) &&
            CONFIG_MEMBERS.include?(script.beside(token, 2)) &&
            (loads_configuration? || !defined_by_gem?('Config'))
        end

        def included?(token)
          script.beside(token, -1) == 'include' && script.beside(token, 1) != '::' &&
            loads_configuration? && !defined_by_gem?('Config')
        end

        def loads_configuration?
          script.original =~ /\b(rbconfig|mkmf)\b/n
        end

        # Where both classes are named, the code may be telling them apart.
        def port_integer_class(token)
          return if port_both_integer_classes(token)
          context = script.beside(token, script.beside(token, -1) == '(' ? -2 : -1)
          is_widened = CLASS_TESTS.include?(context) || script.beside(token, 1) == '==='
          if is_widened && token.text == 'Fixnum' && script.named('Bignum').empty?
            script.replace_piece(token, 'Integer')
          else
            warn_of(token, "#{token.text} means Integer until Ruby 3.1, and is gone from 3.2",
                    'use Integer, and bit_length for its size')
          end
        end

        # `when Fixnum, Bignum` is rewritten at its first name.
        def port_both_integer_classes(token)
          step = script.beside(token, -1) == 'when' ? 1 : -1
          other = script.token_beside(token, 2 * step)
          return false unless other && script.beside(token, step) == ',' &&
                              [token.text, other.text].sort == %w[Bignum Fixnum]
          return script.beside(other, -1) == 'when' if step == -1
          script.replace(token.offset, other.offset + other.text.size - token.offset, 'Integer')
          true
        end

        def port_exists(token)
          return unless %w[File Dir FileTest].include?(script.beside(token, -2))
          script.replace_piece(token, 'exist?')
        end

        def check_library(token)
          name, = script.string_argument(token)
          return unless LIBRARIES[name]
          return if @scripts.any? { |other| File.basename(other.path) == "#{name}.rb" }
          reason = "the library #{name} no longer comes with Ruby"
          send(needed? ? :by_hand : :warn_of, token, reason, LIBRARIES[name])
        end

        # Does installing or requiring the gem run this file?
        def needed?
          return false if script.named('LoadError').any?
          return true if script.path =~ %r{(\A|/)(lib/[^/]*|extconf\.rb)\z}
          feature = script.path[%r{(?:\A|/)lib/(.*)\.rb\z}, 1]
          feature && @scripts.any? do |other|
            other.path =~ %r{(\A|/)lib/} &&
              other.original =~ /^\s*require\W+#{Regexp.escape(feature)}\W/n
          end
        end

        # The other headers that moved have names that a library or the system may use too.
        def port_header_checks
          script.tokens.select { |token| token.quote }.each do |quote|
            name = script.extent(quote)[/\A["'](rubyio|rubysig|st|re|intern)\.h["']/n, 1]
            moved = name && Rules::Headers::MOVED["#{name}.h"]
            next if moved.nil? || script.original.include?(moved)
            script.replace(quote.offset + 1, "#{name}.h".size, moved)
          end
        end

        def refuse_date_internals(token)
          return if !needed? || script.original !~ /\bDate/n
          return if script.original =~ /\bdef (self\.)?new0\b/n
          by_hand(token, "new0 was a private part of 1.8's date.rb", 'use Date.civil or Date.jd')
        end

        def warn_of_variable(token)
          return unless script.beside(token, 1) == '='
          warn_of(token, "#{token.text} no longer has any effect",
                  token.text == '$SAFE' ? 'delete it' : 'give strings an encoding')
        end
      end
    end
  end
end
