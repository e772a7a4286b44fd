require 'port/c/source_file'
require 'port/data_types'
require 'port/function_change'
require 'port/rule'
require 'port/signature'
require 'port/wrapping'

module Rbshim
  module Port
    # The rules for C, in the order in which they run. Each sees what the earlier ones wrote.
    module Rules
      FILES = %w[
        headers old_branches name_clashes old_definitions conversions
        instance_variables struct_fields loose_calls macro_targets new_objects struct_pointers
        arrays strings hashes structs floats field_writes
        open_files blocking_calls replacements taint integers rewritten_classes encodings
        callbacks iteration recursion silent_changes wrapping_macros allocators typed_data removed
      ]

      ALL = FILES.map do |name|
        require "port/rules/#{name}"
        const_get(name.split('_').map { |word| word.capitalize }.join)
      end
    end
  end
end
