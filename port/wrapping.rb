module Rbshim
  module Port
    # A call of Data_Wrap_Struct or its like. +type+ is the C struct that it wraps, if that is known.
    class Wrapping
      # The places of the mark function, the free function and the pointer.
      FORMS = { 'Data_Wrap_Struct' => [1, 2, 3], 'Data_Make_Struct' => [2, 3, 4],
                'rb_data_object_alloc' => [2, 3, 1] }

      attr_reader :call, :mark, :free
      attr_accessor :type

      def initialize(call, extension)
        @call, @extension = call, extension
        @mark, @free = FORMS[call.name].first(2).map { |index| function_at(index) }
        @type = find_type
      end

      def file
        call.first.file
      end

      def pointer
        call[FORMS[call.name].last]
      end

      # Can the functions be written into a static rb_data_type_t?
      def constant?
        mark && free
      end

      # The tokens that name its functions.
      def function_tokens
        FORMS[call.name].first(2).map { |index| call[index].uncast.last }.select { |token| token.name? && !token.is?('NULL') }
      end

      def template(data_type)
        return "TypedData_Make_Struct($1, $2, &#{data_type}, $5)" if call.name == 'Data_Make_Struct'
        "TypedData_Wrap_Struct($1, &#{data_type}, $#{FORMS[call.name].last + 1})"
      end

      private

      # As it is written in the type, or nil if it is not a constant.
      def function_at(index)
        argument = call[index].uncast
        return 'NULL' if argument.null?
        return 'RUBY_DEFAULT_FREE' if ['- 1', 'RUBY_DEFAULT_FREE'].include?(argument.code)
        return unless argument.code =~ /\A(& )?\w+\z/ && !local?(argument.last)
        function = @extension.function_named(argument.last)
        is_exact = function ? function.result_type == 'void' && function.parameters.map { |one| one.type } == ['void*'] : argument.last.text =~ /\A(ruby_)?x?free\z/
        "#{'(RUBY_DATA_FUNC)' unless is_exact}#{argument.last.text}"
      end

      def local?(token)
        return (token.directive.parameters || []).include?(token.text) if token.directive
        return false if @extension.function_named(token) && !(token.function && token.function.type_of(token.text))
        token.function && token.function.span.any? { |other| other.text == token.text && (other.before.is?('*') || other.after.is?('=') || other.before.name?) }
      end

      def find_type
        return @extension.canonical(call[1].code) if call.name == 'Data_Make_Struct'
        value = pointer.uncast
        types = value.null? ? [] : value.first.fact(:type) | value.last.fact(:type)
        types << call.first.function.type_of(value.code) if value.word && call.first.function
        types.concat(function_tokens.map { |token| parameter_type(token) })
        types.compact.map { |type| @extension.canonical(type) }.grep(/\*\z/).
          map { |type| type.sub(/ ?\*\z/, '') }.find { |type| type != 'void' }
      end

      def parameter_type(token)
        function = @extension.function_named(token)
        function && function.parameters.any? ? function.type_of(function.parameters.first.name) : nil
      end
    end
  end
end
