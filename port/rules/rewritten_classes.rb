module Rbshim
  module Port
    module Rules
      # Rational, Complex and Date were written in Ruby, and extensions reached into them.
      class RewrittenClasses < Rule
        CONSTRUCTORS = { '"Rational"' => 'rb_rational_new', '"Complex"' => 'rb_complex_new' }
        PRIVATE_NAMES = %w[new0 @ajd @numerator @denominator civil_to_jd jd_to_ajd ajd_to_jd
                           jd_to_civil].map { |name| %("#{name}") }

        def apply
          each_call('rb_funcall') do |call, *arguments|
            port_constructor(call, *arguments) if arguments.size == 5
          end
          each_call('rb_intern', 'rb_iv_get', 'rb_iv_set') do |call, *arguments|
            name = arguments.find { |argument| PRIVATE_NAMES.include?(argument.code) }
            next unless name && uses_them?(call.first.file)
            by_hand(call, "#{name.code} was a private part of 1.8's date.rb or rational.rb",
                    'use public methods, such as Date.civil, Date#jd and Rational#numerator')
          end
        end

        private

        def uses_them?(file)
          file.original =~ /"(Date|DateTime|Rational)"/n
        end

        def port_constructor(call, klass, method, _count, first, second)
          constructor = CONSTRUCTORS[name_behind(klass)]
          return unless constructor && %w["new" "new!"].include?(name_behind(method))
          call.replace("#{constructor}($1, $2)", first, second)
        end

        # The string from which a class or an ID is got, here or where its variable is assigned.
        def name_behind(span)
          sources = span.word ? assignments(span.word) : [span]
          names = sources.map { |source| source.words.grep(/\A"/) }.flatten.uniq
          names.first if names.size == 1
        end

        def assignments(variable)
          tokens = extension.files.map { |file| file.named(variable.text) }.flatten
          tokens.select { |token| token.after.is?('=') }.
            map { |token| token.after.after.expression }.compact
        end
      end
    end
  end
end
