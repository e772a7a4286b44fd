module Rbshim
  module Port
    module Rules
      # A Hash's table and default. RHASH_TBL still works, but it slows the Hash down for good.
      class Hashes < Rule
        def apply
          each_call('RHASH_TBL') { |call, hash| port_table(call.wrapped, hash) }
          each_call('RHASH_IFNONE') { |call, hash| port_default(call, hash) }
        end

        private

        def port_table(table, hash)
          return port_member(table, hash) if table.after.is?('->')
          outer = table.enclosing_call
          return unless outer && outer[0].first.equal?(table.first) && outer.arguments.size == 3
          port_table_call(outer, hash)
        end

        def port_member(table, hash)
          member = table.to(table.after.after)
          if member.last.is?('num_entries') && member.use.read?
            member.replace('RHASH_SIZE($1)', hash)
          elsif !member.last.is?('type') || !member.use.read?
            by_hand(table, "a Hash's table is Ruby's to manage",
                    'use the rb_hash functions, or keep an st_table of your own in TypedData')
          end
        end

        # What st_lookup leaves in its result on a miss is kept only by st_lookup.
        def port_table_call(call, hash)
          _, second, third = call.arguments
          if call.name == 'st_foreach' && call.discarded?
            call.replace('rb_hash_foreach($1, $2, $3)', hash, second, third)
          elsif %w[st_insert st_add_direct].include?(call.name) && call.discarded?
            call.replace('rb_hash_aset($1, $2, $3)', hash, second, third)
          elsif call.name == 'st_lookup' && third.null?
            test = 'rb_hash_lookup2($1, $2, Qundef) != Qundef'
            is_enclosed = call.before.is?('(') && call.after.is?(')')
            call.replace(is_enclosed ? test : "(#{test})", hash, second)
          end
        end

        def port_default(call, hash)
          use = call.use
          if use.assignment? && use.whole.discarded?
            use.whole.replace('rb_hash_set_ifnone($1, $2)', hash, use.value)
          elsif use.read?
            warn_of(call, 'ifnone was also the default proc, which Hash#default does not give',
                    'call default_proc too, if the Hash may have one')
            call.replace('rb_funcall($1, rb_intern("default"), 0)', hash)
          end
        end
      end
    end
  end
end
