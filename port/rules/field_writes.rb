module Rbshim
  module Port
    module Rules
      # The writes to an object's fields that no earlier rule could turn into a call.
      class FieldWrites < Rule
        # What each accessor stands for, and the advice.
        FIELDS = {
          'RSTRING_PTR' => ["a String's buffer", 'use rb_str_resize, or rb_str_new_static'],
          'RSTRING_LEN' => ["a String's length", 'call rb_str_set_len in a statement of its own'],
          'RARRAY_PTR' => ["an Array's buffer", 'use rb_ary_new_capa and rb_ary_store'],
          'RARRAY_LEN' => ["an Array's length", 'call rb_ary_resize in a statement of its own'],
          'RSTRUCT_LEN' => ["a Struct's length", 'define the class with rb_struct_define'],
          'RFLOAT_VALUE' => ["a Float's value", 'make a new Float with DBL2NUM'],
          'RHASH_TBL' => ["a Hash's table", 'use rb_hash_dup, rb_hash_clear or rb_hash_aset'],
          'RHASH_IFNONE' => ["a Hash's default", 'use rb_hash_set_ifnone'],
          'RCLASS_SUPER' => ["a class's superclass", 'use rb_include_module or rb_prepend_module'],
          'RBIGNUM_SIGN' => ["an Integer's sign", 'call -@, or use rb_integer_unpack'],
          'RREGEXP_SRC_PTR' => ["a Regexp's source", 'make a new Regexp with rb_reg_new'],
          'RREGEXP_SRC_LEN' => ["a Regexp's source", 'make a new Regexp with rb_reg_new'],
          'RMATCH_REGS' => ["a MatchData's registers", 'let rb_reg_search make the MatchData'],
          'CLASS_OF' => ["an object's class", 'allocate it with the right class']
        }

        def apply
          each_call(FIELDS.keys) do |call, *|
            refuse_writes(call, *FIELDS[call.name])
          end
          each_word('klass') { |field| port_hiding(field) if cast_before(field, 'RBASIC') }
          each_word('klass', 'flags') { |field| port_header(field) if cast_before(field, 'RBASIC') }
        end

        private

        def refuse(place, subject, advice)
          by_hand(place, "#{subject} can no longer be written to, or pointed to", advice)
        end

        # A macro that stands for the field is written to where it is used.
        def refuse_writes(field, subject, advice)
          places = field.macro_body? ? field.first.directive.uses : [field]
          places.each do |place|
            next if place.use.read? || !live?(place.first)
            next if @report.covers?(place.first.file.path, place.first.line)
            refuse(place, subject, advice)
          end
        end

        def port_header(field)
          use = field.operand_before.use
          if use.read? && field.is?('klass')
            refuse_writes(field.operand_before, *FIELDS['CLASS_OF'])
          end
          return if use.read?
          return port_class(use, object_of(field)) if field.is?('klass')
          return unless use.assignment?
          by_hand(field, "an object's flags now hold more than its type",
                  'allocate it with the right class')
        end

        # Hiding an object from ObjectSpace for a while is the one use that is still supported.
        def port_hiding(field)
          use = field.operand_before.use
          return unless use.assignment? && use.value.null?
          use.whole.replace('rb_obj_hide($1)', object_of(field))
        end

        def object_of(field)
          cast_before(field, 'RBASIC')[0]
        end

        def port_class(use, object)
          if use.assignment? && use.whole.first.file.named('rb_obj_hide').any?
            use.whole.replace('rb_obj_reveal($1, $2)', object, use.value)
          else
            refuse(use.whole, *FIELDS['CLASS_OF'])
          end
        end
      end
    end
  end
end
