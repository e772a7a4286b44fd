module Rbshim
  module Port
    module Rules
      # An IO no longer holds stdio streams. It holds a descriptor, and buffers of its own.
      class OpenFiles < Rule
        FILE_TYPE = /\A(struct )?(OpenFile|rb_io_t) \*\z/
        ADVICE = { 'f' => 'make the IO with rb_io_fdopen', 'f2' => 'use rb_io_get_write_io',
                   'path' => 'call the path method', 'finalize' => 'wrap it in TypedData' }

        PATH = <<-C
/* The path of a File, or NULL. The IO keeps the String alive, and errno is left as it was. */
static const char *NAME(VALUE io)
{
    int error = errno;
    VALUE path = Qnil;

    if (rb_respond_to(io, rb_intern("path")))
        path = rb_iv_set(io, "NAME", rb_funcall(io, rb_intern("path"), 0));
    errno = error;
    return NIL_P(path) ? NULL : StringValueCStr(path);
}
        C

        def apply
          each_word('f2') { |field| fold_write_file(field) if field.before.is?('->') }
          each_call('GetWriteFile') { |call, file| port_stream(call, file, true) }
          each_call('GetReadFile') { |call, file| port_stream(call, file, false) }
          each_word('f', 'f2', 'path', 'finalize', 'mode', 'pid', 'lineno') do |field|
            port_field(field) if field.before.is?('->') && open_file?(field)
          end
          each_name('OpenFile') { |token| port_type(token) }
        end

        private

        # file->f2 ? file->f2 : file->f
        def fold_write_file(field)
          return unless open_file?(field) && field.operand_before.wrapped.after.is?('?')
          file = field.before.before.operand_before
          choice = field.operand_before.wrapped.first.expression
          spelling = "F->f2?F->f2:F->f".gsub('F') { file.words.join.delete('()') }
          choice.replace('GetWriteFile($1)', file) if choice.words.join.delete('()') == spelling
        end

        # Windows has a function of that name, and gems made the typedef for 1.9.
        def port_type(token)
          if token.before.before.is?('typedef') && token.after.is?(';')
            token.before.before.span.to(token.after).remove
          elsif !token.after.is?('(')
            token.span.replace('rb_io_t')
          end
        end

        def open_file?(field)
          return field.fact(:member) == ['rb_io_t'] if field.fact(:member).any?
          meanings(field.before.before.operand_before).any? do |file|
            file.last.is?('fptr') && file.first.is?('RFILE') || declared_type(file) =~ FILE_TYPE
          end
        end

        def port_field(field)
          access = field.operand_before
          file = field.before.before.operand_before
          if field.is?('f') && access.use.read?
            port_stream(access, file, false)
          elsif field.is?('path') && access.use.read? && io_at(access, file)
            field.file.include_header('errno.h')
            access.replace("#{helper(field, 'io_path', PATH)}($1)", io_at(access, file))
          elsif ADVICE[field.text]
            by_hand(field, "rb_io_t has no #{field.text} for an extension to use",
                    ADVICE[field.text])
          else
            warn_of(field, 'the fields of rb_io_t are deprecated from Ruby 3.3',
                    "rb_io_mode replaces mode there, and IO's own methods replace the others")
          end
        end

        def port_stream(stream, file, is_for_writing)
          opening, io = opening_of(stream, file), io_at(stream, file)
          outer = stream.enclosing_call
          open_writing_side(opening, file) if is_for_writing && opening
          warn_of_nonblocking(stream) if outer && outer.name == 'fileno'
          if outer && outer.name == 'fileno' && io
            side = is_for_writing ? 'rb_io_get_write_io($1)' : '$1'
            outer.replace("rb_io_descriptor(#{side})", io)
          else
            warn_of_buffers(stream) unless outer && outer.name == 'fileno'
            stream.replace('rb_io_stdio_file($1)', file)
          end
        end

        def opening_of(place, file)
          openings = preceding(place).calls('GetOpenFile')
          openings.select { |call| call[1] && call[1].same?(file) }.last
        end

        # The variable that still holds the IO of +file+ at +place+, or nil.
        def io_at(place, file)
          opening = opening_of(place, file) or return
          io = opening[0].calls('rb_io_get_write_io').map { |call| call[0] }.first || opening[0]
          io if io.word && values_given(io, place).size == values_given(io, opening).size
        end

        # The writing side of a two-way pipe is now an IO of its own.
        def open_writing_side(opening, file)
          scope = opening.first.scope
          return if opening[0].mentions?('rb_io_get_write_io')
          return if scope.mentions?('GetReadFile', 'rb_io_check_readable')
          return if scope.code.include?("#{file.code} -> f ")
          opening[0].replace('rb_io_get_write_io($1)', opening[0])
        end

        def warn_of_nonblocking(stream)
          return if (@warned ||= []).include?(stream.first.file)
          @warned << stream.first.file
          warn_of(stream, 'pipes and sockets are now non-blocking, so a call may fail with EAGAIN',
                  'wait with rb_io_wait_readable or rb_io_wait_writable, and try again')
        end

        def warn_of_buffers(stream)
          warn_of(stream, "this FILE no longer shares a buffer with Ruby's own reads and writes",
                  'flush one before using the other, or call rb_io_write and rb_io_getbyte')
        end
      end
    end
  end
end
