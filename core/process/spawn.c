/* Starting processes: fork, exec and system. */
#include "core/file/file.h"
#include "core/io/io.h"
#include "core/process/process.h"
#include "core/thread/thread.h"
#include "gc.h"

#include <unistd.h>

/* What sends a line to the shell. Unlike later Rubies, 1.8 has neither "=" nor "#" here. */
static const char shell_syntax[] = "*?{}[]<>()~&|\\$;'`\"\n";
static const char blanks[] = " \t\n";

static void check_search_path(const char *program) {
    if (rb_safe_level() > 0 && rb_env_path_tainted()) {
        rb_raise(rb_eSecurityError, "Insecure PATH - %s", program);
    }
}

/* The vector and copies of all its words are one buffer, so that it keeps them alive. The program
 * is the first of `words`, and its arguments, from the zeroth, are the others. */
static struct command command_new(VALUE words) {
    size_t count = (size_t)RARRAY_LEN(words);
    size_t size = (count + 1) * sizeof(char *);
    for (size_t index = 0; index < count; index++) {
        size += (size_t)RSTRING_LEN(RARRAY_PTR(words)[index]) + 1;
    }
    char **vector = gc_buffer_new(size);
    char *text = (char *)(vector + count + 1);
    for (size_t index = 0; index < count; index++) {
        VALUE word = RARRAY_PTR(words)[index];
        vector[index] = memcpy(text, RSTRING_PTR(word), (size_t)RSTRING_LEN(word));
        text += RSTRING_LEN(word);
        *text++ = '\0';
    }
    vector[count] = NULL;
    check_search_path(vector[0]);
    return (struct command){.program = vector[0], .arguments = vector + 1};
}

struct command command_from_line(const char *line) {
    const char *syntax = line + strcspn(line, shell_syntax);
    if (syntax[strspn(syntax, blanks)] != '\0') {
        return command_new(rb_ary_new3(4, rb_str_new2("/bin/sh"), rb_str_new2("sh"),
                                       rb_str_new2("-c"), rb_str_new2(line)));
    }
    VALUE words = rb_ary_new();
    const char *word = line + strspn(line, blanks);
    do {
        size_t length = strcspn(word, blanks);
        rb_ary_push(words, rb_str_new(word, (long)length));
        word += length + strspn(word + length, blanks);
    } while (*word);
    return command_new(rb_ary_unshift(words, rb_ary_entry(words, 0)));
}

static void words_add(VALUE words, VALUE word) {
    rb_ary_push(words, rb_str_new2(path_text(&word)));
}

/* From the arguments of Kernel#exec and Kernel#system. */
static struct command command_from_arguments(int argc, const VALUE *argv) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    VALUE first = argv[0];
    VALUE names = rb_check_array_type(first);
    if (NIL_P(names) && argc == 1) {
        return command_from_line(path_text(&first));
    }
    if (NIL_P(names)) {
        StringValue(first);
        names = rb_assoc_new(first, first);
    } else if (RARRAY_LEN(names) != 2) {
        rb_raise(rb_eArgError, "wrong first argument");
    }
    VALUE words = rb_ary_new();
    words_add(words, rb_ary_entry(names, 0));
    words_add(words, rb_ary_entry(names, 1));
    for (int index = 1; index < argc; index++) {
        words_add(words, argv[index]);
    }
    return command_new(words);
}

void command_execute(const struct command *command) {
    thread_timer_stop();
    execvp(command->program, command->arguments);
    int error = errno;
    thread_timer_resume();
    errno = error;
}

pid_t process_fork(void) {
    io_flush_standard_streams();
    bool collected = false;
    pid_t child;
    while ((child = fork()) < 0) {
        if (!descriptor_retry(&collected)) {
            rb_sys_fail("fork(2)");
        }
    }
    return child;
}

int rb_proc_exec(const char *line) {
    struct command command = command_from_line(line);
    command_execute(&command);
    return -1;
}

VALUE rb_f_exec(int argc, VALUE *argv) {
    struct command command = command_from_arguments(argc, argv);
    io_flush_standard_streams();
    command_execute(&command);
    rb_sys_fail(argc == 1 && has_type(argv[0], T_STRING) ? RSTRING_PTR(argv[0]) : command.program);
}

static VALUE kernel_exec(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_exec(argc, argv);
}

static VALUE kernel_system(int argc, VALUE *argv, VALUE self) {
    (void)self;
    struct command command = command_from_arguments(argc, argv);
    pid_t child = process_fork();
    if (child == 0) {
        command_execute(&command);
        _exit(COMMAND_NOT_FOUND);
    }
    int status;
    return boolean(rb_waitpid(child, &status, 0) > 0 && status == 0);
}

static VALUE yield_nothing(VALUE unused) {
    (void)unused;
    return rb_yield_values(0);
}

static VALUE kernel_fork(VALUE self) {
    (void)self;
    rb_secure(2);
    pid_t child = process_fork();
    if (child != 0) {
        return INT2FIX(child);
    }
    rb_thread_atfork();
    if (rb_block_given_p()) {
        int state = 0;
        rb_protect(yield_nothing, Qnil, &state);
        ruby_stop(state);
    }
    return Qnil;
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("exec", kernel_exec),
    SINGLETON_METHOD("fork", kernel_fork),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("exec", kernel_exec),
    MODULE_FUNCTION("fork", kernel_fork),
    MODULE_FUNCTION("system", kernel_system),
};

void process_spawn_init(void) {
    METHODS_DEFINE(rb_mProcess, methods);
    METHODS_DEFINE(rb_mKernel, functions);
}
