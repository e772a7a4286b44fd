/* Fcntl: the numbers that IO#fcntl and IO.sysopen take. */
#include "ruby.h"

#include <fcntl.h>

#define CONSTANT(name)                                                                             \
    { #name, name }

static const struct {
    const char *name;
    int value;
} constants[] = {
    CONSTANT(F_DUPFD),  CONSTANT(F_GETFD),    CONSTANT(F_SETFD),  CONSTANT(F_GETFL),
    CONSTANT(F_SETFL),  CONSTANT(F_GETLK),    CONSTANT(F_SETLK),  CONSTANT(F_SETLKW),
    CONSTANT(F_RDLCK),  CONSTANT(F_WRLCK),    CONSTANT(F_UNLCK),  CONSTANT(FD_CLOEXEC),
    CONSTANT(O_RDONLY), CONSTANT(O_WRONLY),   CONSTANT(O_RDWR),   CONSTANT(O_ACCMODE),
    CONSTANT(O_APPEND), CONSTANT(O_CREAT),    CONSTANT(O_EXCL),   CONSTANT(O_TRUNC),
    CONSTANT(O_NOCTTY), CONSTANT(O_NONBLOCK), CONSTANT(O_NDELAY),
};

void Init_fcntl(void);

void Init_fcntl(void) {
    VALUE module = rb_define_module("Fcntl");
    for (size_t index = 0; index < sizeof constants / sizeof constants[0]; index++) {
        rb_define_const(module, constants[index].name, INT2FIX(constants[index].value));
    }
}
