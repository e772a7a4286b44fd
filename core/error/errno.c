/* SystemCallError and its Errno classes. */
#include "core/error/internal.h"
#include "st.h"

#include <errno.h>

VALUE rb_mErrno;

static st_table *classes; /* number => class */

/* The names that 1.8.7 has. A second name for a number comes after the first. */
/* clang-format off */
#define NAMED(number) {#number, number}
static const struct {
    const char *name;
    int number;
} errors[] = {
    NAMED(E2BIG), NAMED(EACCES), NAMED(EADDRINUSE), NAMED(EADDRNOTAVAIL), NAMED(EADV),
    NAMED(EAFNOSUPPORT), NAMED(EAGAIN), NAMED(EALREADY), NAMED(EBADE), NAMED(EBADF), NAMED(EBADFD),
    NAMED(EBADMSG), NAMED(EBADR), NAMED(EBADRQC), NAMED(EBADSLT), NAMED(EBFONT), NAMED(EBUSY),
    NAMED(ECHILD), NAMED(ECHRNG), NAMED(ECOMM), NAMED(ECONNABORTED), NAMED(ECONNREFUSED),
    NAMED(ECONNRESET), NAMED(EDEADLK), NAMED(EDESTADDRREQ), NAMED(EDOM), NAMED(EDOTDOT),
    NAMED(EDQUOT), NAMED(EEXIST), NAMED(EFAULT), NAMED(EFBIG), NAMED(EHOSTDOWN),
    NAMED(EHOSTUNREACH), NAMED(EIDRM), NAMED(EILSEQ), NAMED(EINPROGRESS), NAMED(EINTR),
    NAMED(EINVAL), NAMED(EIO), NAMED(EISCONN), NAMED(EISDIR), NAMED(EISNAM), NAMED(EL2HLT),
    NAMED(EL2NSYNC), NAMED(EL3HLT), NAMED(EL3RST), NAMED(ELIBACC), NAMED(ELIBBAD), NAMED(ELIBEXEC),
    NAMED(ELIBMAX), NAMED(ELIBSCN), NAMED(ELNRNG), NAMED(ELOOP), NAMED(EMFILE), NAMED(EMLINK),
    NAMED(EMSGSIZE), NAMED(EMULTIHOP), NAMED(ENAMETOOLONG), NAMED(ENAVAIL), NAMED(ENETDOWN),
    NAMED(ENETRESET), NAMED(ENETUNREACH), NAMED(ENFILE), NAMED(ENOANO), NAMED(ENOBUFS),
    NAMED(ENOCSI), NAMED(ENODATA), NAMED(ENODEV), NAMED(ENOENT), NAMED(ENOEXEC), NAMED(ENOLCK),
    NAMED(ENOLINK), NAMED(ENOMEM), NAMED(ENOMSG), NAMED(ENONET), NAMED(ENOPKG), NAMED(ENOPROTOOPT),
    NAMED(ENOSPC), NAMED(ENOSR), NAMED(ENOSTR), NAMED(ENOSYS), NAMED(ENOTBLK), NAMED(ENOTCONN),
    NAMED(ENOTDIR), NAMED(ENOTEMPTY), NAMED(ENOTNAM), NAMED(ENOTSOCK), NAMED(ENOTTY),
    NAMED(ENOTUNIQ), NAMED(ENXIO), NAMED(EOPNOTSUPP), NAMED(EOVERFLOW), NAMED(EPERM),
    NAMED(EPFNOSUPPORT), NAMED(EPIPE), NAMED(EPROTO), NAMED(EPROTONOSUPPORT), NAMED(EPROTOTYPE),
    NAMED(ERANGE), NAMED(EREMCHG), NAMED(EREMOTE), NAMED(EREMOTEIO), NAMED(ERESTART), NAMED(EROFS),
    NAMED(ESHUTDOWN), NAMED(ESOCKTNOSUPPORT), NAMED(ESPIPE), NAMED(ESRCH), NAMED(ESRMNT),
    NAMED(ESTALE), NAMED(ESTRPIPE), NAMED(ETIME), NAMED(ETIMEDOUT), NAMED(ETOOMANYREFS),
    NAMED(ETXTBSY), NAMED(EUCLEAN), NAMED(EUNATCH), NAMED(EUSERS), NAMED(EXDEV), NAMED(EXFULL),
    NAMED(EDEADLOCK), NAMED(EWOULDBLOCK),
};
/* clang-format on */

static VALUE known_class(int number) {
    st_data_t klass;
    return st_lookup(classes, (st_data_t)number, &klass) ? klass : Qnil;
}

static VALUE define_error(const char *name, int number) {
    VALUE klass = known_class(number);
    if (!NIL_P(klass)) {
        rb_define_const(rb_mErrno, name, klass);
        return klass;
    }
    klass = rb_define_class_under(rb_mErrno, name, rb_eSystemCallError);
    rb_define_const(klass, "Errno", INT2FIX(number));
    st_add_direct(classes, (st_data_t)number, klass);
    return klass;
}

/* The Errno class for an error number. */
static VALUE errno_class(int number) {
    VALUE klass = known_class(number);
    return NIL_P(klass) ? define_error(RSTRING_PTR(error_format("E%03d", number)), number) : klass;
}

void rb_sys_fail(const char *detail) {
    int number = errno;
    if (number == 0) {
        /* 1.8 aborts here. An error that can be rescued lets the remaining tests run. */
        rb_raise(rb_eRuntimeError, "rb_sys_fail(%s) was called with errno == 0",
                 detail ? detail : "");
    }
    errno = 0;
    VALUE argument = detail ? rb_str_new2(detail) : Qnil;
    rb_exc_raise(
        call_method(errno_class(number), INTERN("new"), CALL_FUNCTION, 1, &argument, NULL));
}

static VALUE message_for(VALUE number, VALUE detail) {
    VALUE message = rb_str_new2(NIL_P(number) ? "unknown error" : strerror((int)NUM2INT(number)));
    if (!NIL_P(detail)) {
        StringValue(detail);
        rb_str_append(rb_str_cat2(message, " - "), detail);
    }
    return message;
}

/* SystemCallError.new(detail, number) turns into an instance of that number's class. */
static VALUE system_call_error_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE detail;
    VALUE number;
    if (rb_obj_class(self) == rb_eSystemCallError) {
        rb_scan_args(argc, argv, "11", &detail, &number);
        if (argc == 1 && FIXNUM_P(detail)) {
            number = detail;
            detail = Qnil;
        }
        VALUE klass = NIL_P(number) ? Qnil : known_class((int)NUM2INT(number));
        if (!NIL_P(klass)) {
            RBASIC(self)->klass = klass;
        }
    } else {
        rb_scan_args(argc, argv, "01", &detail);
        number = rb_const_get(rb_obj_class(self), INTERN("Errno"));
    }
    VALUE message = message_for(number, detail);
    rb_call_super(1, &message);
    rb_ivar_set(self, INTERN("errno"), number);
    return self;
}

static VALUE system_call_error_errno(VALUE self) {
    return rb_attr_get(self, INTERN("errno"));
}

/* An Errno class also rescues any other error that has its number. */
static VALUE system_call_error_matches(VALUE klass, VALUE error) {
    if (RTEST(rb_obj_is_kind_of(error, klass))) {
        return Qtrue;
    }
    if (klass == rb_eSystemCallError || !rb_respond_to(error, INTERN("errno"))) {
        return Qfalse;
    }
    VALUE number = rb_funcall(error, INTERN("errno"), 0);
    return rb_equal(number, rb_const_get(klass, INTERN("Errno")));
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("===", system_call_error_matches),
    METHOD("errno", system_call_error_errno),
    METHOD("initialize", system_call_error_initialize),
};

void errno_init(void) {
    METHODS_DEFINE(rb_eSystemCallError, methods);
    rb_mErrno = rb_define_module("Errno");
    classes = st_init_numtable();
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        define_error(errors[i].name, errors[i].number);
    }
}
