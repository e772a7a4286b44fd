module Rbshim
  module Port
    module Rules
      # RSTRING(s)->len becomes RSTRING_LEN(s), and so on. Later rules deal with the writes.
      class StructFields < Rule
        RECORDS = %w[RString RArray RFloat RHash RStruct RRegexp RMatch RBignum RClass RObject]

        ACCESSORS = {
          'RString ptr' => 'RSTRING_PTR($1)', 'RString len' => 'RSTRING_LEN($1)',
          'RString aux . capa' => 'rb_str_capacity($1)',
          'RArray ptr' => 'RARRAY_PTR($1)', 'RArray len' => 'RARRAY_LEN($1)',
          'RStruct ptr' => 'RSTRUCT_PTR($1)', 'RStruct len' => 'RSTRUCT_LEN($1)',
          'RFloat value' => 'RFLOAT_VALUE($1)',
          'RHash tbl' => 'RHASH_TBL($1)', 'RHash ifnone' => 'RHASH_IFNONE($1)',
          'RRegexp str' => 'RREGEXP_SRC_PTR($1)', 'RRegexp len' => 'RREGEXP_SRC_LEN($1)',
          'RRegexp ptr' => 'RREGEXP_PTR($1)', 'RRegexp ptr -> options' => 'rb_reg_options($1)',
          'RMatch regs' => 'RMATCH_REGS($1)', 'RMatch str' => 'RMATCH($1)->str',
          'RBignum sign' => 'RBIGNUM_SIGN($1)', 'RClass super' => 'RCLASS_SUPER($1)'
        }

        ADVICE = {
          'iv_tbl' => 'use rb_ivar_get, rb_ivar_set and rb_ivar_foreach, or rb_const_get',
          'm_tbl' => 'there is no replacement; use rb_include_module or rb_define_method',
          'iter_lev' => 'delete the test: Ruby refuses such changes during iteration itself',
          'digits' => 'use rb_integer_pack and rb_integer_unpack',
          'len' => 'use rb_absint_size, or rb_integer_pack',
          'aux' => 'Ruby manages sharing and capacity: see rb_str_modify_expand and rb_ary_store'
        }

        FIELDS = %w[ptr len aux value tbl ifnone iter_lev str regs sign digits super
                    m_tbl iv_tbl basic]

        def apply
          each_call('RDATA') { |call, object| port_data(call, object) }
          each_word(FIELDS) do |field|
            use_arrow(field) if field.before.is?('.')
            next unless field.before.is?('->')
            receiver = field.before.before.operand_before
            record, object = identify(receiver, field)
            port(receiver, field, record, object) if record
          end
        end

        private

        # (*RSTRING(s)).len
        def use_arrow(field)
          group = field.before.before.operand_before
          return unless group.first.is?('(') && group.first.after.is?('*')
          pointer = C::Span.new(group.first.after.after, group.last.before)
          return unless pointer.tight? && identify(pointer, field).first
          group.to(field.before).replace('$1->', pointer)
        end

        def port_data(cast, object)
          access = cast.to(cast.after.after)
          access.replace('DATA_PTR($1)', object) if access.code =~ /\) -> data\z/
        end

        # Returns the struct's name, and the expression for the object.
        def identify(receiver, field)
          inner = receiver.bare
          record = RECORDS.find { |name| name.upcase == inner.first.text.sub('RMODULE', 'RCLASS') }
          return [record, inner.call[0]] if record && inner.call && inner.call[0]
          record = inner.code[/\A\( struct (\w+) \* \)/, 1]
          return [record, inner.uncast] if RECORDS.include?(record)
          [record_by_type(inner, field), inner]
        end

        # libclang has seen only what is compiled here. Elsewhere the declaration tells.
        def record_by_type(receiver, field)
          records = field.fact(:member)
          records = meanings(receiver).map { |one| declared_record(one) }.uniq if records.empty?
          return (records & RECORDS).first if records.size == 1 || (records & RECORDS).empty?
          by_hand(field, "this macro reads #{field.text} of both Ruby's objects and other structs",
                  "give Ruby's objects a macro of their own, and port again")
        end

        def declared_record(receiver)
          return declared_type(receiver).to_s[/\Astruct (\w+) \*\z/, 1] if receiver.word
          macro = receiver.call && receiver.first.file.macros(receiver.first.text).first
          call = macro ? macro.body.bare.call : receiver.call
          call && RECORDS.find { |name| name.upcase == call.name }
        end

        def port(receiver, field, record, object)
          if field.is?('basic') && field.after.is?('.')
            return receiver.to(field.after).replace('RBASIC($1)->', object)
          end
          longer = field.span.to(field.after.after)
          path = ACCESSORS["#{record} #{longer.code}"] ? longer : field.span
          template = ACCESSORS["#{record} #{path.code}"]
          access = receiver.to(path)
          is_possible = template && (template !~ /\Arb_/ || access.use.read?)
          return refuse(receiver, field, record) unless is_possible
          return if template.sub('$1') { object.text } == access.text
          access.replace(template, object.first.directive ? object : object.bare)
        end

        # The receiver is about to become a VALUE, and the gem should still build on rbshim.
        def refuse(receiver, field, record)
          receiver.replace("#{record.upcase}($1)", receiver) if receiver.word
          by_hand(field, "struct #{record} no longer shows its #{field.text}",
                  ADVICE[field.text] || 'use the functions of its class')
        end
      end
    end
  end
end
