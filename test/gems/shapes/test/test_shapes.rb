# The comment above a test gives the one finding that it must cause: its kind, and a name in it.
require "test/unit"

class Point; end
class Reopened; end
module ReopenedModule; end
class Refused < StandardError; end

require "shapes"

class ShapesTest < Test::Unit::TestCase
  include Shapes

  def word(text = "word") text + "" end

  # unmarked-field: payload
  def test_last_link_of_a_list
    chain = chain_new
    %w[a b c].each { |letter| chain_push(chain, letter * 2) }
    assert_equal %w[cc bb aa], chain_items(chain)
  end

  # unmarked-field: datum
  def test_float_in_half_of_a_tree
    tree = tree_new
    [2, 1, 3].each { |key| tree_put(tree, key) }
    assert_equal [0.5, 1.5], [tree_get(tree, 1), tree_get(tree, 3)]
  end

  # unmarked-field: cells
  def test_array_handed_to_the_runtime
    vec = vec_new
    vec_push(vec, word)
    assert_equal %w[word], vec_items(vec)
  end

  # unmarked-field: by_name
  def test_table_in_a_struct
    registry = registry_put(registry_new, :a, word)
    assert_equal "word", registry_get(registry, :a)
  end

  # unmarked-field: bag_new
  def test_wrapped_table
    bag = bag_put(bag_new, 1, word)
    assert_equal ["word"], bag_items(bag)
  end

  # unmarked-field: user_data
  def test_block_as_a_void_pointer
    hook = hook_new { 5 }
    assert_equal 5, hook_fire(hook)
  end

  # unmarked-field: store
  def test_parent_with_a_dfree
    cursor = cursor_new(store_new)
    assert_equal [7, 8], [cursor_next(cursor), cursor_next(cursor)]
  end

  # unmarked-field: columns
  def test_union_copied_with_its_struct
    assert_equal "second", record_text(record_new)
  end

  # unmarked-field: cached
  def test_memo_that_the_caller_also_holds
    memo = memo_new
    first = memo_get(memo)
    assert_same first, memo_get(memo)
  end

  # unmarked-field: direct_new
  def test_object_as_the_data_pointer
    box = direct_new(word)
    assert_equal "word", direct_get(box)
  end

  # use-after-free: pieces
  def test_objects_in_scratch_memory
    assert_equal %w[piece piece], scratch_join(2)
  end

  # unmarked-field: item
  def test_objects_that_the_test_also_holds
    @words = [word, word]
    parcel = parcel_new(@words[0])
    assert_equal "word", parcel_item(parcel)
  end

  # unregistered-global: shared_banner
  def test_global_of_another_file
    assert_equal "banner", banner
  end

  # unregistered-global: pattern
  def test_local_static
    2.times { assert_equal 1, word_pattern("abb") }
  end

  # unregistered-global: day_names
  def test_array_registered_only_at_its_start
    assert_equal %w[Mon Tue Wed], [0, 1, 2].map { |day| day_name(day) }
  end

  # unregistered-global: units
  def test_local_static_array
    assert_equal %w[kg g kg], [1, 0, 1].map { |unit| unit_name(unit) }
  end

  # unregistered-global: layout
  def test_field_of_a_static_struct
    assert_equal "..", padding
  end

  # unregistered-global: on_error
  def test_block_in_a_static
    set_handler { 3 }
    assert_equal 3, call_handler
  end

  # unregistered-global: digit_names
  def test_memory_reached_from_a_static
    assert_equal "zero", digit_name
  end

  # unregistered-global: interned
  def test_static_table
    2.times { assert_equal "12", intern_text(12) }
  end

  # unregistered-global: big_limit
  def test_bignum_in_a_static
    assert below_limit(5)
  end

  # unregistered-global: released
  def test_static_unregistered_too_soon
    release
    assert_equal 0, released_size
  end

  # unregistered-global: late_first (GCC only)
  def test_static_registered_too_late
    assert_equal %w[first second], late_pair
  end

  # unregistered-global: common_prefix
  def test_common_symbol
    assert_equal "> a", prefixed("a")
  end

  # unregistered-global: fallback
  def test_static_member
    assert_equal "fallback", fallback_name
  end

  # unregistered-global: cAnonymous
  def test_anonymous_class_in_a_static
    2.times { assert anonymous_new }
  end

  # unguarded-pointer: elements
  def test_elements_of_a_temporary_array
    assert_equal %w[1 2 3], inspect_all([3, 1, 2])
  end

  # unguarded-pointer: greet
  def test_str2cstr_of_a_temporary
    assert_equal "hello 12", greet(12)
  end

  # unguarded-pointer: same_text
  def test_pointer_returned_by_a_helper
    assert same_text(12, 12)
  end

  # unguarded-pointer: position
  def test_pointer_kept_in_a_struct
    lexer = lexer_new("AB")
    assert_equal [?a, ?b], [lexer_next(lexer), lexer_next(lexer)]
  end

  # unguarded-pointer: digits
  def test_guard_placed_too_early
    assert_equal [1, 2], early_guard(12)
  end

  # unguarded-pointer: reversed
  def test_pointer_across_a_yield
    codes = []
    each_code("ab") { |code| codes << code }
    assert_equal [?b, ?a], codes
  end

  # unguarded-pointer: upper
  def test_pointer_given_to_a_call_that_allocates
    assert_equal "AB", first_half("abcd")
  end

  # unguarded-pointer: stripped
  def test_pointer_given_to_sprintf
    assert_equal "[a]", bracket(" a ")
  end

  # unguarded-pointer: program_name
  def test_pointer_kept_in_a_static
    set_program("abc")
    assert_equal 3, program_size
  end

  # unguarded-pointer: spelling
  def test_owner_overwritten
    assert_equal "##12", reused_variable(12)
  end

  # unguarded-pointer: numeral
  def test_pointer_given_to_strtol
    assert_equal [12], number_of(12)
  end

  # unguarded-pointer: room
  def test_string_as_scratch_memory
    assert_equal "x" * 8, scratch_string
  end

  # unguarded-pointer: initials
  def test_reassigned_parameter_in_old_style_c
    assert_equal [?A, ?B], initials("ab")
  end

  # unguarded-pointer: twin
  def test_pointer_into_a_copy_that_happens_to_be_shared
    assert_equal "a l", long_copy("a literal that is long enough for its copies to share its bytes")
  end

  # unguarded-pointer: shown
  def test_pointer_passed_to_a_helper_in_a_loop
    assert_equal %w[1 2 3], split_each([12, 3])
  end

  # unguarded-pointer: keys
  def test_array_walked_across_a_yield
    total = 0
    each_key({ 1 => 0, 2 => 0 }) { |key| total += key }
    assert_equal 3, total
  end

  # unguarded-pointer: left
  def test_pointers_given_to_rb_raise
    assert_raise(ArgumentError) { complain(1, 2) }
  end

  # unpinned-reference: wrapper
  def test_pointer_to_its_own_wrapper
    widget = widget_new
    assert_equal Box, widget_class(widget)
  end

  # unpinned-reference: cPoint
  def test_class_from_const_get
    assert_kind_of Point, point_new
  end

  # unpinned-reference: eRefused
  def test_class_from_path2class
    assert_raise(Refused) { refuse }
  end

  # unpinned-reference: defaults
  def test_value_of_a_constant
    assert_equal 0, default_size
  end

  # unpinned-reference: history
  def test_value_of_an_instance_variable
    assert_equal [1], remember(1)
  end

  # unpinned-reference: cPair
  def test_class_from_struct_define
    assert_nil pair_new.left
  end

  # unpinned-reference: slots
  def test_kept_alive_by_a_marked_array
    shelf = shelf_new(word)
    assert_equal "word", shelf_get(shelf)
  end

  # unpinned-reference: text
  def test_kept_alive_by_the_wrappers_own_variable
    assert_equal "cached", cached_text(cached_new)
  end

  # unpinned-reference: by_handle
  def test_weak_table_of_wrappers
    kept = handle_get(1)
    assert_same kept, handle_get(1)
  end

  # bad-mark: frames
  def test_marking_up_to_the_capacity
    assert_kind_of Box, stack_new
  end

  # bad-mark: entries
  def test_marking_a_tail_not_yet_filled
    assert_kind_of Box, ring_grow(ring_new)
  end

  # bad-mark: caption
  def test_marking_a_c_string
    assert_kind_of Box, label_new(0)
  end

  # bad-mark: selector
  def test_marking_an_id
    assert_kind_of Box, label_new(1)
  end

  # bad-mark: address_mark
  def test_marking_the_address_of_a_field
    assert_kind_of Box, label_new(2)
  end

  # bad-mark: weight
  def test_marking_a_c_number
    assert_kind_of Box, label_new(3)
  end

  # bad-mark: handle
  def test_marking_what_was_left_to_die
    lazy = lazy_new
    assert_same lazy, lazy_open(lazy)
  end

  # bad-mark: job_mark
  def test_marking_through_freed_memory
    assert_kind_of Box, job_new
  end

  # bad-mark: body
  def test_marking_a_recycled_object
    assert_kind_of Box, draft_new
  end

  # bad-mark: holder
  def test_marking_before_initialize
    assert_kind_of Box, account_init(account_alloc, word)
  end

  # bad-mark: socket_mark
  def test_marking_through_a_null_pointer
    assert_kind_of Box, socket_alloc
  end

  # null-data-mark: anchor_mark
  def test_marking_statics_with_no_data
    anchor_new
    assert_equal "anchored", anchor_get
  end

  # call-during-gc: lazy_list_mark
  def test_dmark_makes_an_object
    assert_kind_of Box, mark_allocates
  end

  # call-during-gc: keys_mark
  def test_dmark_calls_a_method
    assert_kind_of Box, mark_calls({ 1 => 2 })
  end

  # call-during-gc: worklist_mark
  def test_dmark_calls_xmalloc
    assert_kind_of Box, mark_xmallocs
  end

  # call-during-gc: path_free
  def test_dfree_reads_a_string
    assert_kind_of Box, free_reads_string(word)
  end

  # call-during-gc: child_free
  def test_dfree_reads_another_wrapper
    assert_kind_of Box, free_reads_wrapper
  end

  # call-during-gc: tracked_free
  def test_dfree_edits_a_hash
    assert_kind_of Box, free_edits_hash
  end

  # call-during-gc: closing_free
  def test_dfree_of_a_survivor_calls_a_block
    assert_kind_of Box, free_calls_block { 1 }
  end

  # call-during-gc: strict_free
  def test_dfree_raises
    assert_kind_of Box, free_raises
  end

  # call-during-gc: noisy_free
  def test_dfree_warns
    assert_kind_of Box, free_warns
  end

  # call-during-gc: query_free
  def test_dfree_reads_the_struct_of_its_parent
    assert_not_nil query_new
  end

  # use-after-free: start
  def test_pointer_across_cat_with_room_to_spare
    assert_equal "Abcdef", cat_then_read
  end

  # use-after-free: target
  def test_pointer_across_resize
    assert_equal 4, resize_then_copy.size
  end

  # use-after-free: bytes
  def test_pointer_across_a_method_that_appends
    assert_equal ?w, append_then_read(word)
  end

  # use-after-free: items
  def test_pointer_across_a_block_that_pushes
    list = [1, 2]
    assert_equal [1, 2, 1, 2], yield_items(list) { |item| list << item }
  end

  # use-after-free: front
  def test_pointer_across_unshift
    assert_equal [nil, 1], unshift_then_read([1])
  end

  # use-after-free: head
  def test_pointer_across_a_store_past_the_end
    assert_equal 2, store_then_write([1]).size
  end

  # use-after-free: letters
  def test_pointer_across_modify
    assert_equal 4, modify_then_write(word).size
  end

  # use-after-free: original
  def test_stale_pointer_given_to_the_runtime
    assert_equal "word-word", double_up(word)
  end

  # use-after-free: recycled_length
  def test_reading_a_recycled_object
    assert_equal 3, recycled_length
  end

  # use-after-free: recycled_result
  def test_calling_a_recycled_object
    assert_equal 1, recycled_result
  end

  # use-after-free: writer_finish
  def test_stale_pointer_kept_in_a_struct
    assert_equal 2, writer_finish(writer_add(writer_new)).size
  end

  # use-after-free: lease_size
  def test_struct_of_a_collected_wrapper
    lease = lease_new
    assert_equal 0, lease_size(lease)
  end

  # use-after-free: session_close
  def test_struct_freed_by_close_and_by_dfree
    assert_nil session_close(session_new)
  end

  # use-after-free: document (GCC only)
  def test_collected_by_its_own_registration
    assert_equal [], parse_document
  end

  # use-after-free: as_module
  def test_module_with_the_table_of_a_class
    assert_kind_of Module, as_module(Point)
  end

  # use-after-free: before
  def test_pointer_across_a_method_that_shortens
    assert_equal ?a, squeeze_then_read(word("aab"))
  end

  # use-after-free: bottom
  def test_pointer_across_push_and_pop
    assert_equal 1, push_pop_then_read([1])
  end

  # shared-write: stamp
  def test_memcpy_into_a_literal
    assert_equal "OKc", stamp("abc")
  end

  # shared-write: print_into
  def test_sprintf_into_an_argument
    assert_equal "007", print_into(" " * 3)
  end

  # shared-write: wipe
  def test_memset_of_a_frozen_string
    wipe(word.freeze) rescue assert_kind_of TypeError, $!
  end

  # shared-write: first_token
  def test_strtok_of_an_argument
    assert_equal "a", first_token(word("a,b"))
  end

  # shared-write: capital_copy
  def test_write_to_a_dup
    assert_equal "Word", capital_copy(word)
  end

  # shared-write: capital_tail
  def test_write_to_a_substring
    assert_equal "Ord" + "s" * 40, capital_tail("word" + "s" * 40)
  end

  # shared-write: chop_last
  def test_truncating_an_argument
    assert_equal "wor", chop_last(word)
  end

  # shared-write: prefix_number
  def test_write_that_is_undone
    assert_equal 12, prefix_number(word("1234"))
  end

  # shared-write: blank_each
  def test_write_to_an_element_of_an_argument
    assert_equal ["_ord"], blank_each([word])
  end

  # shared-write: edit_after_copy
  def test_write_after_sharing_again
    assert_equal 4, edit_after_copy(word).size
  end

  # shared-write: sort_bytes
  def test_qsort_of_an_argument
    assert_equal "dorw", sort_bytes(word)
  end

  # shared-write: mask_name
  def test_write_to_the_result_of_to_s
    assert_equal "*ord", mask_name(word)
  end

  # shared-write: read_into
  def test_fread_into_an_argument
    assert_equal 2, read_into(word)
  end

  # shared-write: blank_set
  def test_write_to_its_own_string_passed_back
    assert_equal "x  ", blank_set(blank_new)
  end

  # shared-write: count_keys
  def test_write_to_a_string_that_became_a_key
    assert_equal 1, count_keys.size
  end

  # leak: window
  def test_leak_past_break
    assert_equal 1, past_break { break 1 }
  end

  # leak: past_throw
  def test_leak_past_throw
    assert_equal 1, catch(:out) { past_throw { throw :out, 1 } }
  end

  # leak: message
  def test_leak_past_raise
    assert_raise(ArgumentError) { past_own_raise }
  end

  # leak: sums
  def test_leak_by_early_return
    assert_nil early_return(true)
  end

  # leak: pixels
  def test_dfree_forgets_a_field
    assert_kind_of Box, image_new
  end

  # leak: plain_new
  def test_no_dfree
    assert_kind_of Box, plain_new
  end

  # leak: set_title
  def test_field_overwritten
    assert_kind_of Box, set_title(set_title(titled_new))
  end

  # leak: tags
  def test_dfree_forgets_a_table
    assert_kind_of Box, tagged_new
  end

  # leak: rows
  def test_dfree_forgets_a_row
    assert_kind_of Box, grid_new
  end

  # leak: bitmap_free
  def test_dfree_of_a_survivor_forgets_the_struct
    assert_kind_of Box, bitmap_new
  end

  # leak: lost_cycle
  def test_lost_cycle
    assert_nil lost_cycle
  end

  # unmarked-field: waiting
  def test_vector_of_objects
    queue = queue_new(word)
    assert_equal "word", queue_front(queue)
  end

  # leak: totals
  def test_new_past_raise
    assert_raise(TypeError) { new_then_raise(nil) }
  end

  # leak: destructor_skipped
  def test_destructor_skipped_by_raise
    assert_raise(TypeError) { destructor_skipped(nil) }
  end

  def test_clean_standard_containers
    2.times { assert_match(/\Aword and/, through_std_string(word)) }
  end

  def test_clean_stale_slots
    lifo = lifo_new
    2.times { lifo_push(lifo, word) }
    assert_equal "word", lifo_pop(lifo)
    assert_equal %w[word word], [lifo_pop(lifo_copy(lifo)), lifo_pop(lifo_clone(lifo))]
  end

  def test_clean_weak_table
    kept = weak_get(1)
    3.times { weak_get(2) }
    assert_same kept, weak_get(1)
  end

  def test_clean_callbacks
    assert_kind_of Box, free_allocates
    assert_kind_of Box, peek_new([word])
    assert_equal "word", pinned_get(pinned_new(word))
  end

  def test_clean_statics
    2.times { assert_equal %w[1 2], via_static([1, 2]) }
    assert_equal ["42", Custom, Inner, Time], safe_statics
  end

  def test_clean_writes
    assert_equal %w[ab ab !bab !a], fill_own("ab")
    assert_equal "z" * 8, resize_and_fill("ab")
    assert_equal "ybx", append_and_edit("ab")
    assert_equal "ab", modify_and_yield("xx") { |index| ?a + index }
    assert_kind_of Box, sink_fill(sink_fill(sink_new))
    [:dup, :reverse].each { |how| assert_kind_of Box, sink_fill(sink_from("four", how)) }
  end

  def test_clean_pointers
    assert_equal %w[a b], split_argument("a" + "b")
    assert_equal %w[1 2], split_used_later(12)
    assert_equal %w[1 2], split_converted(12)
    assert_equal %w[12 1 2], split_kept_in_result(12)
    assert_equal 3.0, read_at_once(12)
    assert_equal "a", shrink_after_fill
    assert_equal %w[1 2], store_in_range([1, 2])
    assert_equal [1, 2, 1, 2], push_own_elements([1, 2])
  end

  def test_clean_memory
    assert_raise(TypeError) { static_cache(nil) }
    assert_raise(TypeError) { owned_by_wrapper(nil) }
    assert_equal "abc", adopt_buffer
  end

  def test_clean_references_that_current_ruby_pins
    assert_equal [Reopened, ReopenedModule, Struct::Named, Unnamed, "low", [], StringIO],
                 more_safe_statics
    assert_same lasting_singleton, lasting_singleton
  end

  def test_clean_owners
    assert_equal %w[1], reread_each_turn(1)
    assert_equal "12", with_collection_off(12)
  end

  def test_clean_explicit_collections
    lifo = lifo_new
    lifo_push(lifo, word)
    100.times { lifo_new }
    GC.start
    assert_operator ObjectSpace.each_object(Box) { |box| box.inspect }, :>, 0
    assert_equal "word", lifo_pop(lifo)
  end

  def test_clean_object_space_has_no_wrapper_that_was_freed
    identities = (1..3).map { lifo_new.object_id }
    lifo_new
    ObjectSpace.each_object(Box) { |box| lifo_push(box, nil) if identities.include?(box.object_id) }
    assert_equal 3, identities.size
  end

  def test_clean_fixnum_that_looks_like_a_pointer
    assert_kind_of Fixnum, push_lookalike.last
  end

  def test_clean_threads
    threads = (1..3).map do |number|
      Thread.new { modify_and_yield("xx") { Thread.pass; split_converted(number); ?a } }
    end
    assert_equal %w[aa aa aa], threads.map { |thread| thread.value }
  end
end
