module Rbshim
  module Port
    module Rules
      # Elements and lengths of Arrays. 1.8 code fills slots past the end and then counts them.
      # rb_ary_store does both at once, so what becomes of the count depends on what came before it.
      class Arrays < Rule
        MAKERS = %w[rb_ary_new rb_ary_new2 rb_ary_new_capa]
        # The room that 1.8's rb_ary_new made, which code may fill without asking.
        DEFAULT_CAPACITY = 16

        SET_LENGTH = <<-C
/* Like rb_ary_resize, but the slots that come and go keep their contents. */
static long NAME(VALUE array, long length)
{
    while (RARRAY_LEN(array) < length)
        rb_ary_push(array, RARRAY_PTR(array)[RARRAY_LEN(array)]);
    while (RARRAY_LEN(array) > length)
        rb_ary_pop(array);
    return length;
}
        C

        def apply
          each_call('RARRAY_PTR') { |call, array| port_element(call, array) }
          each_call('RARRAY_LEN') { |call, array| port_length(call, array) }
        end

        private

        def port_element(call, array)
          bracket = call.wrapped.after
          return unless bracket.is?('[') && bracket.partner && bracket.inside
          element, index = call.wrapped.to(bracket.partner), bracket.inside
          use = element.use
          if use.assignment? && use.whole.discarded?
            port_store(use, array, index)
          elsif use.read? && index.code == "-- RARRAY_LEN ( #{array.code} )"
            element.replace('rb_ary_pop($1)', array)
          elsif use.read? && call.first.added? && !shrinks?(preceding(element).to(element), array)
            element.replace('rb_ary_entry($1, $2)', array, index)
          end
        end

        # After `len--` the last element is still there to be read, but not by rb_ary_entry.
        def shrinks?(span, array)
          span.calls_on(array, 'RARRAY_LEN').any? { |length| length.use.arithmetic == '-' }
        end

        def port_store(use, array, index)
          if index.code == "RARRAY_LEN ( #{array.code} ) ++"
            use.whole.replace('rb_ary_push($1, $2)', array, use.value)
          else
            use.whole.replace('rb_ary_store($1, $2, $3)', array, index, use.value)
          end
        end

        def port_length(call, array)
          use = call.use
          return if use.read? || use.operator == '&' || !array.pure?
          if use.arithmetic == '+' || (use.value && use.value.code.index("#{call.code} + ") == 0)
            port_growth(call, array, use) if use.whole.discarded?
          elsif !use.whole.discarded?
            keep_slots(call, array, use)
          elsif use.operator == '--'
            use.whole.replace('rb_ary_pop($1)', array)
          elsif use.arithmetic
            is_read_later = raw_uses(following(call), array).any?
            is_read_later ? keep_slots(call, array, use) : resize(array, use)
          else
            port_assignment(call, array, use)
          end
        end

        def resize(array, use)
          use.whole.replace("rb_ary_resize($1, #{use.result('RARRAY_LEN($1)', '$2')})",
                            array, use.value)
        end

        def keep_slots(call, array, use)
          set_length(use, array, helper(call.first, 'ary_set_length', SET_LENGTH), call.name)
        end

        # Slots that are filled through a pointer must exist first, or resizing would blank them.
        def port_assignment(call, array, use)
          before = since_last_count(call, array)
          return resize(array, use) if use.value.null? || raw_uses(before, array).empty?
          made = creation_with_room(array, call)
          if made && made[0].pure? && made.after.is?(';')
            C::Statement.around(made.first).append('rb_ary_resize($1, $2);', array, made[0])
            resize(array, use)
          else
            stores_in(before, array).empty? ? keep_slots(call, array, use) : refuse(call)
          end
        end

        def port_growth(call, array, use)
          before = loop_body_before(call) || since_last_count(call, array)
          stores = stores_in(before, array).reject { |store| before_end?(store, array) }
          if raw_uses(preceding(call), array).any? && stores.empty?
            creation_with_room(array, call)
            keep_slots(call, array, use)
          elsif stores.empty?
            later = following(call)
            is_filled_later = (stores_in(later, array) + raw_uses(later, array)).any?
            is_filled_later ? resize(array, use) : refuse(call)
          elsif raw_uses(before, array).empty? && !optional?(use, stores) &&
                appended?(stores, array, call)
            drop(use.whole, [use.value].compact)
          else
            refuse(call)
          end
        end

        def before_end?(store, array)
          store.name == 'rb_ary_store' &&
            store[1].bare.code.index("RARRAY_LEN ( #{array.code} ) - ") == 0
        end

        # Is the count under an `if` that the stores are not under?
        def optional?(use, stores)
          first = use.whole.first
          first = first.parent if first.parent && !first.before.ends_control?
          head = first.before
          head.ends_control? && head.partner.before.is?('if') &&
            stores.none? { |store| store.first.ancestors.include?(first) }
        end

        # The last clause of a `for` runs after the body that is written below it.
        def loop_body_before(call)
          head = call.first.ancestors.find { |bracket| bracket.before.is?('for') } or return
          step = head.inside.split(';')[2]
          C::Statement.at(head.skip) if step && step.include?(call.first)
        end

        # Each store has moved the end, so a second one that is placed by the length would miss.
        def appended?(stores, array, call)
          direct = stores.select { |store| store.name == 'rb_ary_store' }
          by_length = direct.select { |store| store[1].calls('RARRAY_LEN').any? }
          return rebase(by_length, array) if by_length.any?
          creation(array, call) || direct.all? do |store|
            values = store[1].map { |word| word.name? ? values_given(word.span, call) : [] }
            values.flatten.any? { |value| value.mentions?('RARRAY_LEN') }
          end
        end

        # a[len] = x; a[len + 1] = y; is two pushes.
        def rebase(stores, array)
          length = "RARRAY_LEN ( #{array.code} )"
          return false unless stores.each_with_index.all? do |store, place|
            store[1].bare.code == (place == 0 ? length : "#{length} + #{place}")
          end
          stores.each { |store| store.replace('rb_ary_push($1, $2)', store[0], store[2]) }
        end

        def refuse(call)
          by_hand(call, 'the length of an Array is set apart from the stores that fill it',
                  'fill it with rb_ary_push or rb_ary_store, which keep the length')
        end

        def creation(array, call)
          made = values_given(array, call).last
          made.call if made && made.call && MAKERS.include?(made.call.name)
        end

        def creation_with_room(array, call)
          made = creation(array, call)
          made && made[0].nil? ? made.replace("rb_ary_new2(#{DEFAULT_CAPACITY})").call : made
        end

        def since_last_count(call, array)
          earlier = preceding(call)
          counts = earlier.calls_on(array, 'rb_ary_resize')
          counts.empty? ? earlier : C::Span.new(counts.last.last, earlier.last)
        end

        def raw_uses(span, array)
          names = [array] + aliases(span, array)
          names.inject([]) { |uses, name| uses + span.calls_on(name, 'RARRAY_PTR') }
        end

        # `struct RArray *slots = RARRAY(list)` has become `VALUE slots = list`.
        def aliases(span, array)
          copies = (span.first.scope || span).select do |token|
            token.is?('=') && token.before.name? && token.after.name? &&
              token.after.after.is?(';', ',')
          end
          copies.map { |sign| [sign.before.span, sign.after.span] }.
            select { |pair| pair.any? { |side| side.same?(array) } }.
            map { |pair| pair.find { |side| !side.same?(array) } }.compact
        end

        # The stores that were assignments, whether here or in a macro or function given the array.
        def stores_in(span, array)
          span.all_calls.select do |call|
            next false unless call.arguments.compact.any? { |argument| argument.same?(array) }
            next stores_inside?(call.first) unless call.name == 'rb_ary_store'
            call.first.added? && call[0].same?(array)
          end
        end

        def stores_inside?(name)
          function = extension.function_named(name)
          bodies = name.file.macros(name.text).map { |macro| macro.body }
          bodies << function.contents if function && !function.name.equal?(name)
          bodies.any? { |body| body.calls('rb_ary_store').any? { |store| store.first.added? } }
        end
      end
    end
  end
end
