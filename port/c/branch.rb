module Rbshim
  module Port
    module C
      # The code between one of #if, #elif or #else and the next.
      class Branch
        # Macros that gems test for, and that every current Ruby defines.
        ALWAYS_DEFINED = /\A(RUBY_VM|RUBY_API_VERSION_\w+|
          HAVE_RUBY_(ENCODING|IO|RE|REGEX|RUBY|ST|UTIL)_H|
          HAVE_RB_IO_T|HAVE_RB_DEFINE_ALLOC_FUNC|R(STRING|ARRAY)_(PTR|LEN)|RSTRING_(END|NOEMBED)|
          RARRAY_(AREF|ASET|CONST_PTR|EMBED_LEN_MAX)|RFLOAT_VALUE|RHASH_(TBL|SIZE|EMPTY_P)|
          RSTRUCT_(LEN|GET|SET)|RBIGNUM_(SIGN|POSITIVE_P|NEGATIVE_P)|RCLASS_SUPER|RMATCH_REGS|
          RREGEXP_(PTR|SRC|SRC_PTR|SRC_LEN)|StringValue(Ptr|CStr)?|DBL2NUM|RB_GC_GUARD|RB_TYPE_P|
          RB_BLOCK_CALL_FUNC_ARGLIST|RETURN_ENUMERATOR|TypedData_\w+_Struct|ANYARGS|
          HAVE_RB_(STR_SET_LEN|BLOCK_CALL|EXEC_RECURSIVE|ERRINFO|HASH_FOREACH|THREAD_FD_SELECT|
          THREAD_CALL_WITHOUT_GVL|IO_STDIO_FILE))\z/x
        # And those that only 1.8 defines, which gems test before they use them.
        NEVER_DEFINED = /\A(GetReadFile|GetWriteFile|TRAP_BEG|STR2CSTR|RB_CVAR_SET_4ARGS|
          RUBY_VERSION_(CODE|MAJOR|MINOR))\z/x

        # +outer+ encloses this branch, and +earlier+ is the one before it in the same #if.
        attr_reader :directive, :outer, :earlier

        def initialize(directive, outer, earlier)
          @directive, @outer, @earlier = directive, outer, earlier
          @truth = evaluate
          @preempted = earlier && (earlier.preempted || earlier.truth == true)
          @only_for_old_ruby = @truth == false || @preempted || (outer && outer.only_for_old_ruby?)
        end

        # Such a branch is the gem's own way to stay compatible with 1.8.
        def only_for_old_ruby?
          @only_for_old_ruby
        end

        # Is it inside an `#if 0`?
        def disabled?
          chain.any? { |branch| branch.condition == '0' }
        end

        def chain
          [self] + (outer ? outer.chain : [])
        end

        def opening
          earlier ? earlier.opening : directive
        end

        protected

        attr_reader :truth, :preempted

        def condition
          directive.operands ? directive.operands.code : ''
        end

        private

        # True or false on every current Ruby, or nil if that depends on something else.
        def evaluate
          case directive.keyword
          when 'ifdef'      then macro_truth(condition)
          when 'ifndef'     then negate(macro_truth(condition))
          when 'if', 'elif' then directive.operands && truth_of(directive.operands)
          end
        end

        def truth_of(span)
          span = span.bare
          { '||' => true, '&&' => false }.sort.reverse_each do |operator, decisive|
            terms = span.split(operator)
            next if terms.size == 1
            truths = terms.map { |term| term && truth_of(term) }
            return truths.include?(decisive) ? decisive : truths.include?(nil) ? nil : !decisive
          end
          term_truth(span.code)
        end

        def term_truth(code)
          return negate(term_truth($1)) if code =~ /\A! (.*)/
          macro_truth($1) if code =~ /\A(?:\( )?(?:defined )?(?:\( )?(\w+)(?: \))*\z/
        end

        def macro_truth(name)
          name =~ ALWAYS_DEFINED ? true : name =~ NEVER_DEFINED ? false : nil
        end

        def negate(truth)
          !truth unless truth.nil?
        end
      end
    end
  end
end
