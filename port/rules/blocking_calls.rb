module Rbshim
  module Port
    module Rules
      # TRAP_BEG and TRAP_END, and rb_thread_select. Neither has a replacement that fits in a line,
      # so each gets a helper that is called as the original was.
      class BlockingCalls < Rule
        # These return at once, and so are not what the pair is there for.
        QUICK = /\A(rb_|ruby_|st_|R[A-Z]+|[A-Z0-9_]+\z|StringValue|str|mem|fileno|hton|ntoh)/

        SELECT = <<-C
struct NAME_call {
    int limit;
    fd_set *sets[3];
    struct timeval *timeout;
    rb_fdset_t copies[3];
};

static VALUE NAME_run(VALUE data)
{
    struct NAME_call *call = (struct NAME_call *)data;
    rb_fdset_t *copies = call->copies;
    int i, fd, ready;

    ready = rb_thread_fd_select(call->limit, &copies[0], &copies[1], &copies[2], call->timeout);
    for (i = 0; i < 3; i++)
        for (fd = 0; call->sets[i] && fd < call->limit; fd++)
            if (!rb_fd_isset(fd, &copies[i]))
                FD_CLR(fd, call->sets[i]);
    return INT2FIX(ready);
}

static VALUE NAME_finish(VALUE data)
{
    int i;

    for (i = 0; i < 3; i++)
        rb_fd_term(&((struct NAME_call *)data)->copies[i]);
    return Qnil;
}

/* select(2), during which other Ruby threads run. */
static int NAME(int limit, fd_set *readable, fd_set *writable, fd_set *failed,
    struct timeval *timeout)
{
    struct NAME_call call = {limit, {readable, writable, failed}, timeout};
    int i;

    for (i = 0; i < 3; i++) {
        rb_fd_init(&call.copies[i]);
        if (call.sets[i])
            rb_fd_copy(&call.copies[i], call.sets[i], limit);
    }
    return FIX2INT(rb_ensure(NAME_run, (VALUE)&call, NAME_finish, (VALUE)&call));
}
        C

        def apply
          each_name('TRAP_BEG') { |token| port_trap(token) }
          each_name('TRAP_END') do |token|
            refuse(token) unless preceding(token.span).mentions?('TRAP_BEG')
          end
          each_call('rb_thread_select') { |call, *| call_helper(call, 'thread_select', SELECT) }
        end

        private

        def port_trap(start)
          finish = start
          finish = finish.skip until finish.is?('TRAP_END', '}') || finish.edge?
          is_paired = finish.is?('TRAP_END') && start.span.statement && finish.span.statement
          return refuse(start) unless is_paired
          calls = start.span.to(finish).all_calls.reject { |call| call.name =~ QUICK }
          return refuse(start) unless calls.any? && calls.all? { |call| prototype(call) }
          calls.each { |call| call.first.span.replace(helper_for(call)) }
          [finish, start].each { |token| token.span.statement.delete }
        end

        # Only a library's function is known not to call Ruby.
        def prototype(call)
          found = extension.prototypes[call.name]
          return if found.nil? || call.before.is?('->', '.')
          found if found.parameters.none? { |type, _| type.include?('(') }
        end

        def refuse(token)
          by_hand(token, 'TRAP_BEG and TRAP_END are gone, and what is between them may need Ruby',
                  'move the blocking call into a function for rb_thread_call_without_gvl')
        end

        # The arguments are worked out before the lock is released, since they may call Ruby.
        def helper_for(call)
          file = call.first.file
          name = file.unused_name("#{call.name}_without_gvl")
          file.include_header('ruby/thread.h')
          users = file.named(call.name).select do |token|
            token.scope && token.scope.mentions?('TRAP_BEG')
          end
          file.declare(name, helper_text(name, call.name, prototype(call)), users)
          name
        end

        def helper_text(name, callee, prototype)
          names, parameters = name_parameters(prototype)
          result = prototype.result == 'void' ? nil : plain(prototype.result)
          ending = result && "\n    return call.result;"
          members = parameters + [result && declaration(result, 'result')].compact
          <<-C
struct #{name} {
#{(members.empty? ? ['int unused'] : members).map { |member| "    #{member};\n" }.join}};

static void *#{name}_run(void *data)
{
    struct #{name} *call = (struct #{name} *)data;

    #{'call->result = ' if result}#{callee}(#{names.map { |member| "call->#{member}" }.join(', ')});
    return NULL;
}

static #{declaration(result || 'void', name)}(#{parameters.empty? ? 'void' : parameters.join(', ')})
{
    struct #{name} call = {#{names.empty? ? 0 : names.join(', ')}};

    rb_thread_call_without_gvl(#{name}_run, &call, RUBY_UBF_IO, NULL);#{ending}
}
          C
        end

        def name_parameters(prototype)
          prototype.parameters.each_with_index.map do |(type, name), index|
            name = name.sub(/\A_+/, '')
            name = "argument#{index + 1}" if ['', 'call', 'result'].include?(name)
            [name, declaration(plain(type), name)]
          end.transpose.values_at(0, 1).map { |list| list || [] }
        end

        # glibc's private spellings of public types.
        def plain(type)
          type.sub(/\b__CONST_SOCKADDR_ARG\b/, 'const struct sockaddr *').
            sub(/\b__SOCKADDR_ARG\b/, 'struct sockaddr *').gsub(/\b_*restrict\b/, '').
            gsub(/\b__(\w+_t)\b/, '\1').sub(/ ?\[\d*\]/, ' *').strip
        end

        def declaration(type, name)
          type =~ /\*\z/ ? type + name : "#{type} #{name}"
        end
      end
    end
  end
end
