module Rbshim
  module Port
    module Rules
      # The members of a Struct are no longer an array that C can see.
      class Structs < Rule
        def apply
          each_call('RSTRUCT_PTR') do |call, instance|
            bracket = call.wrapped.after
            is_indexed = bracket.is?('[') && bracket.partner && bracket.inside
            is_indexed && port(call.wrapped.to(bracket.partner), instance, bracket.inside) or
              by_hand(call, "a Struct's members cannot be pointed to",
                      'use RSTRUCT_GET and RSTRUCT_SET')
          end
        end

        private

        def port(element, instance, index)
          use = element.use
          if use.read?
            element.replace('RSTRUCT_GET($1, $2)', instance, index)
          elsif use.assignment?
            use.whole.replace('RSTRUCT_SET($1, $2, $3)', instance, index, use.value)
          end
        end
      end
    end
  end
end
