module Rbshim
  module Port
    # The type of function that Ruby calls back. +declarations+ are its parameters, with names.
    Signature = Struct.new(:result, :declarations, :role)

    class Signature
      ONE = new('VALUE', ['VALUE data'])
      TWO = new('VALUE', ['VALUE data', 'VALUE error'])
      BLOCK = new('VALUE', ['VALUE yielded', 'VALUE data', 'int argc',
                            'const VALUE *argv', 'VALUE blockarg'], :block)
      GETTER = new('VALUE', ['ID name', 'VALUE *storage'])
      SETTER = new('void', ['VALUE value', 'ID name', 'VALUE *storage'])
      HASH_TYPE = [new('int', ['st_data_t left', 'st_data_t right']),
                   new('st_index_t', ['st_data_t key'])]

      # For each function of Ruby's, which arguments are callbacks.
      CALLBACKS = {
        'rb_rescue' => { 0 => ONE, 2 => TWO }, 'rb_rescue2' => { 0 => ONE, 2 => TWO },
        'rb_ensure' => { 0 => ONE, 2 => ONE }, 'rb_protect' => { 0 => ONE },
        'rb_iterate' => { 2 => BLOCK }, 'rb_block_call' => { 4 => BLOCK },
        'rb_catch' => { 1 => BLOCK }, 'rb_proc_new' => { 0 => BLOCK },
        'rb_hash_foreach' => { 1 => new('int', ['VALUE key', 'VALUE value', 'VALUE data']) },
        'st_foreach' => { 1 => new('int', ['st_data_t key', 'st_data_t value', 'st_data_t data']) },
        'rb_ivar_foreach' => { 1 => new('int', ['ID name', 'VALUE value', 'st_data_t data']) },
        'rb_thread_create' => { 0 => new('VALUE', ['void *data']) },
        'rb_exec_recursive' =>
          { 0 => new('VALUE', ['VALUE object', 'VALUE data', 'int recursive']) },
        'rb_protect_inspect' => { 0 => new('VALUE', ['VALUE object', 'VALUE data']) },
        'rb_define_alloc_func' => { 1 => new('VALUE', ['VALUE klass']) },
        'rb_set_end_proc' => { 0 => new('void', ['VALUE data']) },
        'rb_define_virtual_variable' => { 1 => GETTER, 2 => SETTER },
        'rb_define_hooked_variable' => { 2 => GETTER, 3 => SETTER }
      }

      # And for each that defines a method, which argument is its function. The arity follows it.
      DEFINERS = { 'rb_define_method' => 2, 'rb_define_method_id' => 2,
                   'rb_define_private_method' => 2, 'rb_define_protected_method' => 2,
                   'rb_define_singleton_method' => 2, 'rb_define_module_function' => 2,
                   'rb_define_global_function' => 1 }

      # What +callee+ wants as its argument +index+, or nil.
      def self.for(callee, index, arity)
        return of_method(arity) if DEFINERS[callee] == index && arity && arity.between?(-2, 15)
        CALLBACKS.fetch(callee, {})[index]
      end

      def self.of_method(arity)
        declarations = case arity
                       when -1 then ['int argc', 'VALUE *argv', 'VALUE self']
                       when -2 then ['VALUE self', 'VALUE arguments']
                       else ['VALUE self'] + (1..arity).map { |number| "VALUE arg#{number}" }
                       end
        new('VALUE', declarations, :method)
      end

      def types
        declarations.map { |declaration| declaration.sub(/ ?\w+\z/, '') }
      end

      def names
        declarations.map { |declaration| declaration[/\w+\z/] }
      end

      def plain_types
        types.map { |type| C::Function.plain_type(type) }
      end

      def same_types?(other)
        result == other.result && plain_types == other.plain_types
      end
    end
  end
end
