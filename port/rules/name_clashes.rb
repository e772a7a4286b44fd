module Rbshim
  module Port
    module Rules
      # Names that were free in 1.8, and that current Ruby's headers declare.
      class NameClashes < Rule
        TAKEN = %w[rb_cBasicObject rb_cComplex rb_cEncoding rb_cRandom rb_cRational rb_eKeyError
                   rb_eFrozenError rb_eEncodingError rb_mWaitReadable rb_mWaitWritable
                   rb_ary_cat rb_ary_free rb_ary_modify rb_ary_replace rb_ary_resize rb_ary_rotate
                   rb_ary_subseq rb_errinfo rb_hash_clear rb_hash_dup rb_hash_fetch rb_hash_freeze
                   rb_hash_lookup2 rb_hash_size rb_hash_update_by rb_id2str rb_io_flush
                   rb_mutex_lock rb_mutex_locked_p rb_mutex_new rb_mutex_sleep rb_mutex_synchronize
                   rb_mutex_trylock rb_mutex_unlock rb_obj_is_proc rb_obj_method rb_proc_arity
                   rb_rational_new rb_rational_raw rb_sprintf rb_str_catf rb_str_equal
                   rb_str_format rb_str_free rb_str_length rb_str_replace rb_str_strlen
                   rb_str_subseq rb_str_succ rb_struct_size rb_sym2str rb_sym_to_s]

        def apply
          each_word('bool') { |token| port_bool(token) if token.after.is?(';') }
          TAKEN.each do |name|
            owners = extension.files.select { |file| defined_in?(file, name) }
            next if owners.empty?
            files = owners.all? { |file| private_to?(file, name) } ? owners : extension.files
            new_name = owners.first.unused_name(name.sub('rb', extension.name))
            files.each { |file| file.named(name).each { |token| file.rename(token, new_name) } }
          end
        end

        private

        # ruby.h includes <stdbool.h>, and C23 has the keyword.
        def port_bool(token)
          first = token.skip_back
          first = first.skip_back until first.is?('typedef', ';') || first.edge?
          return unless first.is?('typedef')
          return if token.branch && token.branch.opening.to_s =~ /bool|cplusplus/i
          warn_of(token, "the gem's own bool gives way to C's, which holds only 0 and 1",
                  'use int for any variable that holds more')
          first.span.to(token.after).remove
          token.file.include_header('stdbool.h')
        end

        # A definition under an #if is usually a stand-in for Ruby's own.
        def defined_in?(file, name)
          file.named(name).any? do |token|
            next false if token.branch || token.directive || !file.top_level?(token)
            next file.function(name) if token.after.is?('(', '_')
            token.after.is?(';', ',', '=') && !declaration_of(token).include?('extern')
          end
        end

        def private_to?(file, name)
          !file.header? && file.named(name).any? do |token|
            file.top_level?(token) && !token.directive && declaration_of(token).include?('static')
          end
        end

        def declaration_of(token)
          words = []
          words << token.text until (token = token.before).edge? || token.is?(';', '}')
          words
        end
      end
    end
  end
end
