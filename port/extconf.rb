module Rbshim
  module Port
    # The changes to an extconf.rb that follow from the extension's C.
    class Extconf
      def initialize(script, extension, survey)
        @script, @extension, @survey = script, extension, survey
      end

      def apply
        merge_commons
        @script.named('have_header').each { |call| check_as_cplusplus(call) } if only_cplusplus?
      end

      private

      # Compilers no longer merge the definitions of a variable that several files have.
      def merge_commons
        call = @script.named('create_makefile').first
        return if call.nil? || @extension.commons.empty? || @script.original.include?('-fcommon')
        start = (@script.original.rindex("\n", call.offset) || -1) + 1
        indent = @script.original[start..call.offset][/\A[ \t]*/n]
        line = "$CFLAGS << ' -fcommon' # several files define #{@extension.commons.first}"
        @script.replace(start, 0, indent + line + @script.line_end)
      end

      def only_cplusplus?
        sources = @extension.files.reject { |file| file.header? }
        sources.any? && sources.all? { |file| file.cplusplus? }
      end

      # mkmf now tries a header as C after ruby.h, which defines bool. A C++ library's header often
      # has a bool of its own for C.
      def check_as_cplusplus(call)
        header, offset = @script.string_argument(call)
        return unless header && @script.original[offset + header.size + 1, 80] !~ /\A\s*,/n
        return unless @survey.defines_bool?(@extension.folder, header)
        @script.replace(offset + header.size + 1, 0, ", nil, '-x c++'")
      end
    end
  end
end
