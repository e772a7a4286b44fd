/* The tree of exception classes. */
#include "core/boot.h"
#include "core/error/internal.h"

VALUE rb_eArgError, rb_eEOFError, rb_eException, rb_eFatal, rb_eFloatDomainError, rb_eIOError,
    rb_eIndexError, rb_eInterrupt, rb_eLoadError, rb_eLocalJumpError, rb_eNameError, rb_eNoMemError,
    rb_eNoMethodError, rb_eNotImpError, rb_eRangeError, rb_eRegexpError, rb_eRuntimeError,
    rb_eScriptError, rb_eSecurityError, rb_eSignal, rb_eStandardError, rb_eStopIteration,
    rb_eSyntaxError, rb_eSysStackError, rb_eSystemCallError, rb_eSystemExit, rb_eThreadError,
    rb_eTypeError, rb_eZeroDivError;

static const struct {
    VALUE *variable;
    const char *name;
    const VALUE *superclass;
} classes[] = {
    {&rb_eException, "Exception", &rb_cObject},

    {&rb_eFatal, "fatal", &rb_eException},
    {&rb_eNoMemError, "NoMemoryError", &rb_eException},
    {&rb_eSystemExit, "SystemExit", &rb_eException},
    {&rb_eSignal, "SignalException", &rb_eException},
    {&rb_eInterrupt, "Interrupt", &rb_eSignal},

    {&rb_eScriptError, "ScriptError", &rb_eException},
    {&rb_eLoadError, "LoadError", &rb_eScriptError},
    {&rb_eNotImpError, "NotImplementedError", &rb_eScriptError},
    {&rb_eSyntaxError, "SyntaxError", &rb_eScriptError},

    {&rb_eStandardError, "StandardError", &rb_eException},
    {&rb_eArgError, "ArgumentError", &rb_eStandardError},
    {&rb_eIOError, "IOError", &rb_eStandardError},
    {&rb_eEOFError, "EOFError", &rb_eIOError},
    {&rb_eIndexError, "IndexError", &rb_eStandardError},
    {&rb_eStopIteration, "StopIteration", &rb_eIndexError},
    {&rb_eLocalJumpError, "LocalJumpError", &rb_eStandardError},
    {&rb_eNameError, "NameError", &rb_eStandardError},
    {&rb_eNoMethodError, "NoMethodError", &rb_eNameError},
    {&rb_eRangeError, "RangeError", &rb_eStandardError},
    {&rb_eFloatDomainError, "FloatDomainError", &rb_eRangeError},
    {&rb_eRegexpError, "RegexpError", &rb_eStandardError},
    {&rb_eRuntimeError, "RuntimeError", &rb_eStandardError},
    {&rb_eSecurityError, "SecurityError", &rb_eStandardError},
    {&rb_eSysStackError, "SystemStackError", &rb_eStandardError},
    {&rb_eSystemCallError, "SystemCallError", &rb_eStandardError},
    {&rb_eThreadError, "ThreadError", &rb_eStandardError},
    {&rb_eTypeError, "TypeError", &rb_eStandardError},
    {&rb_eZeroDivError, "ZeroDivisionError", &rb_eStandardError},
};

void error_init(void) {
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        *classes[i].variable = rb_define_class(classes[i].name, *classes[i].superclass);
    }
    exception_init();
    name_error_init();
    errno_init();
    backtrace_init();
    raise_init();
    warning_init();
    exit_init();
}
