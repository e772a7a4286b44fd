module Rbshim
  module Port
    module Rules
      # Data_Wrap_Struct and its family become TypedData, all at once or not at all: the two kinds
      # of wrapper do not accept each other.
      class TypedData < Rule
        # RDATA(object)->dfree == function, which is how 1.8 code told its wrappers apart.
        Comparison = Struct.new(:span, :object, :negated, :type)

        def apply
          each_word('dmark', 'dfree') { |field| drop_clearing(field) }
          collect
          return if @wrappings.empty? && @readers.none? { |call| call.name == 'Data_Get_Struct' }
          obstacle = find_obstacle
          return refuse(*obstacle) if obstacle
          @types = DataTypes.new(extension, @wrappings)
          comparisons = @fields.map { |field| comparison_at(field) }
          return port(comparisons) if comparisons.all?
          field = @fields[comparisons.index(nil)]
          refuse(field, "#{field.text} is used directly here")
        end

        private

        # Neither function is called for a null pointer, so clearing that is enough.
        def drop_clearing(field)
          cast = cast_before(field, 'RDATA') or return
          use = field.operand_before.use
          return unless use.assignment? && use.value.null? && use.whole.statement && field.scope
          is_emptied = field.scope.calls_on(cast[0], 'DATA_PTR').any? do |pointer|
            pointer.use.assignment? && pointer.use.value.null? &&
              pointer.first.parent.equal?(use.whole.first.parent)
          end
          drop(use.whole) if is_emptied && cast[0].pure?
        end

        def collect
          @wrappings, @readers, @fields = [], [], []
          each_call(Wrapping::FORMS.keys) do |call, *arguments|
            is_whole = arguments.size > Wrapping::FORMS[call.name].max
            @wrappings << Wrapping.new(call, extension) if is_whole
          end
          @wrappings = @wrappings.sort_by { |one| [one.file.path, one.call.first.line] }
          each_call('Data_Get_Struct') { |call, *| @readers << call if call.arguments.size == 3 }
          each_call('Check_Type') do |call, _, type|
            @readers << call if type && type.code == 'T_DATA'
          end
          each_word('dmark', 'dfree') { |field| @fields << field if field.before.is?('->') }
        end

        def find_obstacle
          return [@readers.first, 'these objects are wrapped elsewhere'] if @wrappings.empty?
          @wrappings.each do |wrapping|
            return [wrapping.call, 'dmark or dfree is not constant here'] unless wrapping.constant?
            return [wrapping.call, 'objects are wrapped in a header here'] if wrapping.file.header?
          end
          tangled = (@wrappings.map { |one| one.call } + @readers).find { |call| call.entangled? }
          [tangled, 'a preprocessor directive interrupts this call'] if tangled
        end

        def refuse(place, reason)
          by_hand(place, "the extension stays on untyped Data, because #{reason}",
                  'it works until Ruby 4.0; give each kind of object a static rb_data_type_t')
        end

        def comparison_at(field)
          cast, operator = cast_before(field, 'RDATA'), field.after
          return unless cast && operator.is?('==', '!=')
          function = operator.after
          function = function.skip while function.is?('(', '&')
          types = @types.with_callback(field.text, function.text)
          return unless types.size == 1
          span = field.operand_before.to(function)
          Comparison.new(span, cast[0], operator.is?('!='), types.first)
        end

        def port(comparisons)
          targets = @readers.map { |call| [call, @types.for_struct(struct_of(call), call.first)] }
          comparisons.each { |comparison| comparison.type.users << comparison.span.first }
          @types.declare
          comparisons.each { |comparison| port_comparison(*comparison.to_a) }
          @types.all.each { |type| type.wrappings.each { |wrapping| wrapping.port(type.name) } }
          targets.each { |call, type| port_reader(call, type) }
        end

        # For a Check_Type, it is the struct that the same object is then unwrapped as.
        def struct_of(call)
          scope = call.first.scope || call
          reader = call.name == 'Check_Type' ? unwrapping_of(call[0], scope) : call
          extension.canonical(reader[1].code) if reader
        end

        def unwrapping_of(object, scope)
          scope.calls('Data_Get_Struct').find { |call| call[0].same?(object) }
        end

        def port_comparison(span, object, negated, type)
          span.replace("#{'!' if negated}rb_typeddata_is_kind_of($1, &#{type.name})", object)
        end

        # Check_Type(object, T_DATA) raises for a typed wrapper.
        def port_reader(call, type)
          if call.name == 'Check_Type'
            call.replace("rb_check_typeddata($1, &#{type.name})", call[0])
          else
            call.replace("TypedData_Get_Struct($1, $2, &#{type.name}, $3)", *call.arguments)
          end
        end
      end
    end
  end
end
