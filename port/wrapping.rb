module Rbshim
  module Port
    # A call of Data_Wrap_Struct or its like.
    class Wrapping
      # The places of the mark function, the free function and the pointer.
      FORMS = { 'Data_Wrap_Struct' => [1, 2, 3], 'Data_Make_Struct' => [2, 3, 4],
                'rb_data_object_alloc' => [2, 3, 1] }
      LIBRARY_FREE = /\A(ruby_)?x?free\z/

      # +mark+ and +free+ are as they would be written in an rb_data_type_t, or nil if they vary.
      attr_reader :call, :mark, :free

      # The C struct that is wrapped, if that is known.
      attr_accessor :type

      def initialize(call, extension)
        @call, @extension = call, extension
        @mark, @free = callback_arguments.map { |argument| constant_for(argument) }
        @type = call.name == 'Data_Make_Struct' ? extension.canonical(call[1].code) : pointee
      end

      def file
        call.first.file
      end

      def constant?
        mark && free
      end

      # A macro that names the callbacks by its parameters needs a type for each of its uses. This
      # is the brace in the macro that can hold it, or nil.
      def local_block
        return unless call.first.directive && callback_arguments.any? { |one| by_parameter?(one) }
        call.first.ancestors.find { |bracket| bracket.is?('{') && !bracket.before.is?('=') }
      end

      def callback(field)
        field == 'dmark' ? mark : free
      end

      def function_tokens
        callback_arguments.map { |argument| argument.last }.
          select { |token| token.name? && !token.is?('NULL') }
      end

      # Functions of the gem's own are written for one struct, which free is not.
      def same_own_callbacks?(other)
        [mark, free] == [other.mark, other.free] && own_functions.any?
      end

      def port(data_type)
        if call.name == 'Data_Make_Struct'
          call.replace("TypedData_Make_Struct($1, $2, &#{data_type}, $5)", *call.arguments)
        else
          call.replace("TypedData_Wrap_Struct($1, &#{data_type}, $2)", call[0], pointer)
        end
      end

      private

      def pointer
        call[FORMS[call.name].last]
      end

      def callback_arguments
        FORMS[call.name].first(2).map { |index| call[index].uncast }
      end

      def own_functions
        function_tokens.map { |token| @extension.function_named(token) }.compact
      end

      def constant_for(argument)
        return 'NULL' if argument.null?
        return 'RUBY_DEFAULT_FREE' if argument.integer == -1
        return pasted(argument) if by_parameter?(argument)
        name = argument.last
        return if argument.code !~ /\A(& )?\w+\z/ || variable?(name)
        takes_void_pointer?(name) ? name.text : "(RUBY_DATA_FUNC)#{name.text}"
      end

      def by_parameter?(argument)
        macro = argument.first.directive
        macro && macro.parameters && argument.mentions?(*macro.parameters)
      end

      # A name that is pasted together is taken for a function's.
      def pasted(argument)
        "(RUBY_DATA_FUNC)#{argument.text}" if argument.code =~ /\A\w+( ## \w+)+\z/ && local_block
      end

      def takes_void_pointer?(name)
        function = @extension.function_named(name) or return name.text =~ LIBRARY_FREE
        function.result_type == 'void' && function.parameters.map { |one| one.type } == ['void*']
      end

      def variable?(name)
        return false if name.directive
        return true if name.fact(:type).any? { |type| type =~ /\(\*/ } && !name.before.is?('&')
        name.function && name.function.span.any? do |other|
          other.text == name.text && (other.before.is?('*') || other.before.name?)
        end
      end

      # The pointer's own type says most. Failing that, the callbacks' parameters may.
      def pointee
        types = pointer_types + own_functions.map do |function|
          function.type_of(function.parameters.first.name) if function.parameters.any?
        end
        structs = types.compact.map { |type| @extension.canonical(type)[/\A(.*?) ?\*\z/, 1] }
        (structs - [nil, 'void']).first
      end

      def pointer_types
        value, function = pointer.uncast, call.first.function
        return [] if value.null?
        declared = function && function.type_of(value.code)
        value.first.fact(:type) + value.last.fact(:type) + [declared]
      end
    end
  end
end
