module Rbshim
  module Port
    module Rules
      # A String is now characters in an encoding, where C code means bytes.
      class Encodings < Rule
        BYTE_SUBSTRING = <<-C
/* rb_str_substr, counting bytes and not characters. */
static VALUE NAME(VALUE string, long start, long length)
{
    long size = RSTRING_LEN(string);

    if (start < 0)
        start += size;
    if (start < 0 || start > size || length < 0)
        return Qnil;
    return rb_str_subseq(string, start, length < size - start ? length : size - start);
}
        C

        def apply
          each_call('rb_str_substr') do |call, *|
            call_helper(call, 'str_byte_substr', BYTE_SUBSTRING)
          end
          each_call('rb_enc_associate', 'rb_enc_associate_index') do |call, object|
            uses = call.macro_body? ? call.first.directive.uses : [call]
            uses.each { |use| guard(use, use.equal?(call) ? object : use.call && use.call[0]) }
          end
        end

        private

        # Code for 1.9.1 could label any object. It now crashes on one that has no encoding.
        def guard(call, object)
          return unless object && object.word && call.statement && !call.statement.body?
          value = values_given(object, call).last
          return unless value && value.call && value.call.name =~ /\Arb_(funcall|hash_new|ary_new)/
          return if call.first.scope.calls_on(object, 'StringValue', 'Check_Type').any?
          call.replace('if (RB_TYPE_P($1, T_STRING)) $2', object, call)
        end
      end
    end
  end
end
