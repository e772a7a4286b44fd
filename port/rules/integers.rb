module Rbshim
  module Port
    module Rules
      # Fixnum and Bignum became one class, Integer. The two representations are still there.
      class Integers < Rule
        TESTS = { 'rb_cFixnum' => 'FIXNUM_P($1)', 'rb_cBignum' => 'RB_TYPE_P($1, T_BIGNUM)' }
        DEFINERS = %w[rb_define_method rb_define_method_id rb_define_private_method
                      rb_define_protected_method]
        CONVERSIONS = { 'rb_big2long' => 'NUM2LONG', 'rb_big2ulong' => 'NUM2ULONG',
                        'rb_big2ll' => 'NUM2LL', 'rb_big2ull' => 'NUM2ULL',
                        'rb_big2dbl' => 'NUM2DBL' }

        QUAD_PACK = <<-C
static void NAME(char *bytes, VALUE number)
{
    unsigned long long quad = NUM2ULL(rb_to_int(number));

    memcpy(bytes, &quad, sizeof(quad));
}
        C

        QUAD_UNPACK = <<-C
static VALUE NAME(const char *bytes, int is_signed)
{
    unsigned long long quad;

    memcpy(&quad, bytes, sizeof(quad));
    return is_signed ? LL2NUM((long long)quad) : ULL2NUM(quad);
}
        C

        def apply
          each_call('rb_quad_pack') { |call, *| call_helper(call, 'quad_pack', QUAD_PACK) }
          each_call('rb_quad_unpack') { |call, *| call_helper(call, 'quad_unpack', QUAD_UNPACK) }
          each_call(CONVERSIONS.keys) { |call, *| widen_conversion(call) }
          each_name('rb_cFixnum') { |token| merge_definitions(token) }
          each_name(TESTS.keys) do |token|
            port_comparison(token) || port_kind_test(token) || port_case(token)
          end
        end

        private

        # `when Bignum` in the gem's Ruby now lets small integers through to such a call.
        def widen_conversion(call)
          scope = call.first.scope
          return if scope.nil? || call[0].nil? || call[0].code == 'self'
          return if scope.mentions?('T_BIGNUM', 'T_FIXNUM', 'FIXNUM_P')
          call.first.span.replace(CONVERSIONS[call.name])
        end

        def port_comparison(token)
          operator = [token.before, token.after].find { |one| one.is?('==', '!=') } or return
          is_last = operator.equal?(token.before)
          other = is_last ? operator.before.operand_before : operand_after(operator)
          object = object_of(other.bare) or return
          whole = operator.equal?(token.before) ? other.to(token) : token.span.to(other)
          whole.replace("#{'!' if operator.is?('!=')}#{TESTS[token.text]}", object)
        end

        def operand_after(operator)
          last = operator.after
          last = last.after.partner if last.after.is?('(') && last.after.partner
          operator.after.span.to(last)
        end

        def object_of(klass)
          call = (klass.word ? only_value(klass) || klass : klass).call
          call[0] if call && %w[CLASS_OF rb_class_of rb_obj_class].include?(call.name)
        end

        # The call that a local was given, if neither it nor the call's argument has changed since.
        def only_value(variable)
          values = declared_type(variable) ? values_given(variable, variable) : []
          object = values.size == 1 && values.first.call && values.first.call[0]
          return unless object && object.word && declared_type(object)
          mentions = following(values.first).select { |one| one.is?(object.code, variable.code) }
          values.first if mentions.all? { |token| token.span.use.read? }
        end

        def port_kind_test(token)
          call = token.span.enclosing_call
          return unless call && %w[rb_obj_is_kind_of rb_obj_is_instance_of].include?(call.name)
          outer = call.enclosing_call
          return outer.replace(TESTS[token.text], call[0]) if outer && outer.name == 'RTEST'
          is_condition = call.before.is?('!', '&&', '||') ||
                         (call.before.before.is?('if') && call.after.is?(')', '&&', '||'))
          test = TESTS[token.text]
          call.replace(is_condition ? test : "(#{test} ? Qtrue : Qfalse)", call[0])
        end

        def port_case(token)
          warn_of(token, "#{token.text} becomes rb_cInteger, which has integers of every size",
                  'code that assumes one size must test FIXNUM_P') unless size_blind?(token)
          token.span.replace('rb_cInteger')
        end

        def size_blind?(token)
          call = definition(token)
          function = call && call[2].uncast.word && extension.function_named(call[2].uncast.word)
          function && function.contents.words.grep(/\A(FIX2|rb_fix|rb_big|RBIGNUM)/).empty?
        end

        def definition(token)
          call = token.span.enclosing_call
          call if call && DEFINERS.include?(call.name) && call.arguments.size == 4 && call.statement
        end

        # Defined twice on Integer, only the later method would be left.
        def merge_definitions(token)
          small = definition(token) or return
          others = token.file.named('rb_cBignum').map { |other| definition(other) }.compact
          large = others.find { |call| call[1].same?(small[1]) }
          return unless large
          unless small[2].same?(large[2])
            name = dispatcher(small, large) or return refuse(small)
            small[2].replace(name)
          end
          large.statement.delete
          token.span.replace('rb_cInteger')
        end

        def refuse(call)
          by_hand(call, 'Fixnum and Bignum are one class, and this method is defined for each',
                  'define it once on rb_cInteger, and test FIXNUM_P(self)')
        end

        def dispatcher(small, large)
          names = [small, large].map { |call| call[2].uncast.code }
          return unless small[3].integer && small[3].same?(large[3]) && names.join =~ /\A\w+\z/
          signature = Signature.of_method(small[3].integer)
          arguments = signature.names.join(', ')
          name = small.first.file.unused_name(dispatcher_name(names.first))
          small.first.file.declare(name, <<-C, [small.first])
static VALUE #{name}(#{signature.declarations.join(', ')})
{
    if (FIXNUM_P(self))
        return #{names.first}(#{arguments});
    return #{names.last}(#{arguments});
}
          C
          name
        end

        def dispatcher_name(small)
          name = small.sub(/Fix(num)?/, 'Integer').sub(/fix(num)?/, 'integer')
          name == small ? "#{small}_integer" : name
        end
      end
    end
  end
end
