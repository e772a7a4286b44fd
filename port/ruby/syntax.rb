module Rbshim
  module Port
    module Ruby
      # What the parser notes as peculiar to 1.8. Each construct has the method of its name.
      class Syntax < Rule
        def apply
          return report_error(*script.error) if script.error
          script.constructs.each { |piece| send(piece.legacy, piece) }
        end

        private

        # The file may be a template, or be meant for a later Ruby already.
        def report_error(line, message)
          @report.add(script.path, line, 'warning', self.class.kind,
                      "this is not Ruby 1.8, so it was not ported: #{message[/.*/]}",
                      'check it with ruby -c')
        end

        def colon_for_then(colon)
          replace_colon(colon, 'then')
        end

        def colon_for_do(colon)
          replace_colon(colon, 'do')
        end

        # At the end of a line no keyword is needed.
        def replace_colon(colon, keyword)
          blanks = script.original[[colon.offset - 80, 0].max...colon.offset][/[ \t]*\z/n]
          rest = script.original[colon.offset + 1, 200]
          if rest =~ /\A[ \t]*(#|\r?\n)/n
            return script.replace(colon.offset - blanks.size, blanks.size + 1, '')
          end
          script.replace_piece(colon, "#{' ' if blanks.empty?}#{keyword}#{' ' if rest !~ /\A\s/n}")
        end

        def hash_comma(comma)
          before, after = script.original[comma.offset - 1, 1], script.original[comma.offset + 1, 1]
          script.replace_piece(comma, "#{' ' if before =~ /\S/n}=>#{' ' if after =~ /\S/n}")
        end

        def space_before_arguments(space)
          script.replace_piece(space, '')
        end

        # str[0] == ?a still holds, since both sides changed. Arithmetic does not.
        def character_code(code)
          return if @warned_of_codes || script.original[code.offset + code.text.size, 4] == '.ord'
          @warned_of_codes = true
          warn_of(code, "#{code.text} and string[index] are now Strings, where they were numbers",
                  'add .ord where a number is meant, and use getbyte for bytes')
        end

        # { |@a| ... } becomes { |a| @a = a; ... }
        def block_parameter_target(target)
          name = target.text[/\A(?:@@?|\$)([a-z_]\w*)\z/n, 1]
          bar = script.tokens.find { |token| token.offset > target.offset && token.text == '|' }
          unless name && bar
            return by_hand(target, 'a block parameter must now be a local variable',
                           'assign it inside the block')
          end
          name += '_value' while script.named(name).any?
          script.replace_piece(target, name)
          (@assignments ||= Hash.new(''))[bar.offset] += " #{target.text} = #{name};"
          script.replace(bar.offset + 1, 0, @assignments[bar.offset])
        end

        def block_parameter_is_outer(name)
          warn_of(name, "the block parameter #{name.text} no longer assigns the outer variable",
                  'if that was meant, rename the parameter and assign the variable')
        end

        def retry_outside_rescue(keyword)
          by_hand(keyword, 'retry is now allowed only in a rescue clause', 'use a loop')
        end

        def jump_outside_loop(keyword)
          by_hand(keyword, "#{keyword.text} outside a loop or a block is now a syntax error",
                  'use return or raise')
        end

        # What followed it ran after the body, as it does without it.
        def else_without_rescue(keyword)
          ends_line = script.original[keyword.offset + 4, 2] =~ /\A\r?\n/n
          indent = script.original[0...keyword.offset][/\r?\n[ \t]*\z/n] if ends_line
          script.replace(keyword.offset - indent.to_s.size, indent.to_s.size + 4, indent ? '' : ';')
        end

        def nested_begin_block(keyword)
          by_hand(keyword, 'BEGIN is now allowed only at the top level', 'move it there')
        end
      end
    end
  end
end
