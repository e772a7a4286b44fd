module Rbshim
  module Port
    module Rules
      # A gem's own provisions for older and newer Rubies.
      class OldBranches < Rule
        OLD_API = /\A(R(STRING|ARRAY|FLOAT|HASH|STRUCT|CLASS|OBJECT|REGEXP|BIGNUM)|
                      STR2CSTR|OpenFile|
                      TRAP_BEG|ruby_errinfo|rb_thread_select|rb_iterate|Data_\w+_Struct|
                      Get(Read|Write)File|rb_protect_inspect)\z/x
        ACCESSOR = /\A(R(STRING|ARRAY)_(PTR|LEN)|RSTRING_END|RFLOAT_VALUE|RHASH_(TBL|SIZE)|
                       RSTRUCT_LEN|RCLASS_SUPER|RBIGNUM_SIGN|RREGEXP_SRC_(PTR|LEN))\z/x
        VERSION_PARTS = %w[RUBY_VERSION_MAJOR RUBY_VERSION_MINOR RUBY_VERSION_TEENY]

        def apply
          extension.files.each do |file|
            file.words.grep(OLD_API).each { |word| file.named(word).each { |token| note(token) } }
            file.words.grep(ACCESSOR).each { |word| remove_definitions(file, word) }
            file.named('RUBY_VERSION_CODE').each { |token| port_version_code(token) }
            VERSION_PARTS.each { |word| file.named(word).each { |token| port_version_part(token) } }
          end
        end

        private

        def note(token)
          return if live?(token)
          branch = token.branch.chain.select { |one| one.only_for_old_ruby? }.last
          add_finding(branch.directive.start.after, 'note',
                      'this branch keeps 1.8 code, since current Ruby does not compile it',
                      'it can be deleted')
        end

        # Unguarded, they would replace Ruby's own.
        def remove_definitions(file, word)
          file.own_macros(word).each do |macro|
            macro.remove if live?(macro.name) && macro.body.mentions?('->')
          end
        end

        # An undefined name is 0 to #if, so current Ruby would pass for the oldest of all.
        def port_version_code(token)
          return unless compared?(token)
          number = token.after.after
          unless number.text =~ /\A(\d)(\d)(\d)\z/ && token.after.text =~ /\A[<>=!]=?\z/
            return by_hand(token, 'RUBY_VERSION_CODE is gone',
                           'use RUBY_API_VERSION_CODE, where 1.8.7 is 10807')
          end
          number.span.replace(number.text.split(//).join('0'))
          rename(token)
        end

        def port_version_part(token)
          rename(token) if compared?(token)
        end

        # A test that first asks whether the name is defined already allows for current Ruby.
        def compared?(token)
          return live?(token) unless token.directive
          asked = /\A(ifn?def|define) #{token.text}\b|defined (\( )?#{token.text}\b/
          live?(token) && "#{token.directive.keyword} #{token.directive.operands.code}" !~ asked
        end

        def rename(token)
          file = token.file
          token.span.replace(token.text.sub('RUBY_', 'RUBY_API_'))
          file.include_header('ruby/version.h')
        end
      end
    end
  end
end
