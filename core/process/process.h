/* Child processes, and what else the files of core/process share. */
#ifndef CORE_PROCESS_PROCESS_H
#define CORE_PROCESS_PROCESS_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

/* The exit status of a child whose program could not be run, as in the shell. */
enum {
    COMMAND_NOT_FOUND = 127
};

/* A program to run. It is made before forking, so that the child has nothing left that can raise.
 * Its memory is the collector's, and lasts while the struct is on the stack. */
struct command {
    const char *program;
    char **arguments;
};

/* A line goes to the shell only if it uses the shell's syntax. */
struct command command_from_line(const char *line);

/* Replaces the process, or returns with errno set. */
void command_execute(const struct command *command);

/* fork(2), with the standard streams flushed first. Raises on failure. A child that goes on
 * running Ruby must call rb_thread_atfork. */
pid_t process_fork(void);

/* Sets $?. */
void process_status_record(pid_t pid, int status);

/* The result of a system call as an Integer. Raises from errno if it is negative. */
VALUE process_checked(long result);

/* Each defines the methods of its file. */
void process_status_init(void);
void process_spawn_init(void);
void process_wait_init(void);
void process_identity_init(void);
void environment_init(void);

#pragma GCC visibility pop

#endif
