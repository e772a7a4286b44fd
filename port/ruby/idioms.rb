module Rbshim
  module Port
    module Ruby
      # Ruby that still parses and now gives another answer, where one spelling suits both versions.
      class Idioms < Rule
        # These lists held Strings, and now hold Symbols.
        NAME_LISTS = { 'instance_methods' => 'method_defined?', 'methods' => 'respond_to?',
                       'public_instance_methods' => 'public_method_defined?',
                       'private_instance_methods' => 'private_method_defined?',
                       'public_methods' => 'respond_to?', 'constants' => 'const_defined?',
                       'instance_variables' => 'instance_variable_defined?' }
        NAME_PATTERNS = { 'constants' => /\A[A-Z]\w*\z/, 'instance_variables' => /\A@\w+\z/ }

        def apply
          script.named('include?').each { |token| port_name_list(token) }
          script.named('*').each { |token| port_lone_splat(token) }
          script.named('load_documents', 'each_document').each { |token| port_yaml_stream(token) }
        end

        private

        def port_name_list(include)
          list = script.token_beside(include, -2)
          name, = script.string_argument(include)
          return unless name && NAME_LISTS[list.text] && script.beside(list, -1) == '.'
          return unless name =~ NAME_PATTERNS.fetch(list.text, /./)
          length = include.offset + include.text.size - list.offset
          script.replace(list.offset, length, NAME_LISTS[list.text])
        end

        # `a = *list` took a lone element out of the list.
        def port_lone_splat(star)
          return unless script.beside(star, -1) == '=' && script.beside(star, -2) =~ /\A[@$]*\w+\z/
          return if script.beside(star, -3) == ','
          list = script.token_beside(star, 1)
          if rest_parameter?(list.text) && script.beside(star, 2) =~ /\A(\r?\n|;)\z/
            script.replace(star.offset, list.offset + list.text.size - star.offset,
                           "#{list.text}.size > 1 ? #{list.text} : #{list.text}.first")
          else
            warn_of(star, 'assigning a splat now gives an Array even for one element, or none',
                    'take the first element if that was meant')
          end
        end

        def rest_parameter?(name)
          name =~ /\A[a-z_]\w*\z/ && script.original =~ /\bdef\b.*\*#{name}\b/n
        end

        def port_yaml_stream(token)
          script.replace_piece(token, 'load_stream') if script.beside(token, -2) == 'YAML'
        end
      end
    end
  end
end
