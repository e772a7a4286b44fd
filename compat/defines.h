/* Compiler and platform macros that every 1.8 header, and many extensions, take for granted. */
#ifndef DEFINES_H
#define DEFINES_H

#define RUBY

#ifdef __cplusplus
#define ANYARGS ...
#define RBSHIM_BEGIN_C extern "C" {
#define RBSHIM_END_C }
#define RBSHIM_QUIET_ANYARGS
#else
/* C23 reads () as (void), and for the first time allows a bare ellipsis. */
#if defined(__STDC_VERSION__) && __STDC_VERSION__ >= 202311L
#define ANYARGS ...
#else
#define ANYARGS
#endif
#define RBSHIM_BEGIN_C
#define RBSHIM_END_C
#define RBSHIM_QUIET_ANYARGS _Pragma("GCC diagnostic ignored \"-Wstrict-prototypes\"")
#endif

/* Brackets the declarations of a public header: C linkage, exported, and silent about the old
 * constructs that the interface cannot do without. */
/* clang-format off */
#define RBSHIM_BEGIN_API                                                                           \
    RBSHIM_BEGIN_C                                                                                 \
    _Pragma("GCC visibility push(default)")                                                        \
    _Pragma("GCC diagnostic push")                                                                 \
    _Pragma("GCC diagnostic ignored \"-Wlong-long\"")                                              \
    RBSHIM_QUIET_ANYARGS
#define RBSHIM_END_API                                                                             \
    _Pragma("GCC diagnostic pop")                                                                  \
    _Pragma("GCC visibility pop")                                                                  \
    RBSHIM_END_C
/* clang-format on */

/* mkmf's audit reads an extension's preprocessed source, and needs to know which parts are ours. */
#ifdef RBSHIM_AUDITING
#undef RBSHIM_BEGIN_API
#undef RBSHIM_END_API
#define RBSHIM_BEGIN_API rbshim_api_begins
#define RBSHIM_END_API rbshim_api_ends
#endif

#define RBSHIM_INLINE static __inline__ __attribute__((__always_inline__))

/* Extensions pass all sorts of things to rb_raise, so only the runtime's formats are checked. */
#ifdef RBSHIM_RUNTIME
#define RBSHIM_PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))
#else
#define RBSHIM_PRINTF(format, first)
#endif

#undef _
#undef __
#define _(parameters) parameters
#define __(parameters) parameters

#define NORETURN_STYLE_NEW 1
#define RUBY_EXTERN extern
#ifndef EXTERN
#define EXTERN RUBY_EXTERN
#endif

#define LONG_LONG long long
#define BDIGIT unsigned int
#define BDIGIT_DBL unsigned long long
#define BDIGIT_DBL_SIGNED long long
#define SIZEOF_BDIGITS 4

#define PATH_ENV "PATH"
#define PATH_SEP ":"
#define PATH_SEP_CHAR ':'
#define CASEFOLD_FILESYSTEM 0
#define RUBY_MBCHAR_MAXSIZE INT_MAX
#define FLUSH_REGISTER_WINDOWS ((void)0)

#define xmalloc ruby_xmalloc
#define xcalloc ruby_xcalloc
#define xrealloc ruby_xrealloc
#define xfree ruby_xfree

RBSHIM_BEGIN_API

/* malloc and its family, except that they may collect, and raise NoMemoryError on failure. */
void *ruby_xmalloc(long size);
void *ruby_xcalloc(long count, long size);
void *ruby_xrealloc(void *memory, long size);
void ruby_xfree(void *memory);

RBSHIM_END_API

#endif
