/* What 1.8.7's configure script finds on 64-bit Linux. Extensions test these macros without probing
 * for themselves, so they are part of the interface. */
#ifndef RBSHIM_CONFIG_H
#define RBSHIM_CONFIG_H

#if !defined(__linux__) || !defined(__LP64__)
#error "rbshim needs 64-bit Linux"
#endif

#ifndef _GNU_SOURCE
#define _GNU_SOURCE 1
#endif

/* A program that has been through a configure script of its own keeps its values. */
#ifndef PACKAGE_NAME
#define PACKAGE_BUGREPORT ""
#define PACKAGE_NAME ""
#define PACKAGE_STRING ""
#define PACKAGE_TARNAME ""
#define PACKAGE_URL ""
#define PACKAGE_VERSION ""
#endif

#if defined(__x86_64__)
#define RUBY_PLATFORM "x86_64-linux"
#elif defined(__aarch64__)
#define RUBY_PLATFORM "aarch64-linux"
#elif defined(__powerpc64__)
#define RUBY_PLATFORM "powerpc64-linux"
#elif defined(__riscv)
#define RUBY_PLATFORM "riscv64-linux"
#else
#define RUBY_PLATFORM "unknown-linux"
#endif

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define WORDS_BIGENDIAN 1
#endif

#ifndef NORETURN
#define NORETURN(declaration) __attribute__((__noreturn__)) declaration
#endif
#ifndef NOINLINE
#define NOINLINE(declaration) __attribute__((__noinline__)) declaration
#endif
#define TOKEN_PASTE(left, right) left##right
#define RSHIFT(value, bits) ((value) >> (int)(bits))
#define RUBY_JMP_BUF jmp_buf
#define RUBY_SETJMP(buffer) _setjmp(buffer)
#define RUBY_LONGJMP(buffer, value) _longjmp(buffer, value)

#define DEFAULT_KCODE KCODE_NONE
#define DLEXT ".so"
#define DLEXT_MAXLEN 3
#define FILE_READEND _IO_read_end
#define FILE_READPTR _IO_read_ptr
#define GETPGRP_VOID 1
#define NEGATIVE_TIME_T 1
#define POSIX_SIGNAL 1
#define SETPGRP_VOID 1
#define STACK_GROW_DIRECTION (-1)
#define STDC_HEADERS 1
#define USE_ELF 1

/* Types. */
#define GETGROUPS_T gid_t
#define RETSIGTYPE void
#define TYPEOF_VAR_TIMEZONE long
#define rb_gid_t gid_t
#define rb_pid_t pid_t
#define rb_uid_t uid_t
#define SIZEOF_DOUBLE 8
#define SIZEOF_FLOAT 4
#define SIZEOF_INT 4
#define SIZEOF_INT16_T 2
#define SIZEOF_INT32_T 4
#define SIZEOF_INT64_T 8
#define SIZEOF_INT8_T 1
#define SIZEOF_LONG 8
#define SIZEOF_LONG_LONG 8
#define SIZEOF_OFF_T 8
#define SIZEOF_RLIM_T 8
#define SIZEOF_SHORT 2
#define SIZEOF_TIME_T 8
#define SIZEOF_UINT16_T 2
#define SIZEOF_UINT32_T 4
#define SIZEOF_UINT64_T 8
#define SIZEOF_UINT8_T 1
#define SIZEOF_VOIDP 8
#define SIZEOF___INT64 0
#define HAVE_DAYLIGHT 1
#define HAVE_INT16_T 1
#define HAVE_INT32_T 1
#define HAVE_INT64_T 1
#define HAVE_INT8_T 1
#define HAVE_LONG_LONG 1
#define HAVE_OFF_T 1
#define HAVE_PROTOTYPES 1
#define HAVE_STDARG_PROTOTYPES 1
#define HAVE_STRUCT_STAT_ST_BLKSIZE 1
#define HAVE_STRUCT_STAT_ST_BLOCKS 1
#define HAVE_STRUCT_STAT_ST_RDEV 1
#define HAVE_STRUCT_TIMEZONE 1
#define HAVE_STRUCT_TM_TM_GMTOFF 1
#define HAVE_STRUCT_TM_TM_ZONE 1
#define HAVE_ST_BLKSIZE 1
#define HAVE_ST_BLOCKS 1
#define HAVE_ST_RDEV 1
#define HAVE_TM_ZONE 1
#define HAVE_UINT16_T 1
#define HAVE_UINT32_T 1
#define HAVE_UINT64_T 1
#define HAVE_UINT8_T 1
#define HAVE_VAR_TIMEZONE 1

/* Headers. */
#define HAVE_ALLOCA_H 1
#define HAVE_A_OUT_H 1
#define HAVE_DIRENT_H 1
#define HAVE_FCNTL_H 1
#define HAVE_FLOAT_H 1
#define HAVE_GRP_H 1
#define HAVE_INTTYPES_H 1
#define HAVE_LIMITS_H 1
#define HAVE_MEMORY_H 1
#define HAVE_NETINET_IN_SYSTM_H 1
#define HAVE_PTHREAD_H 1
#define HAVE_PWD_H 1
#define HAVE_STDINT_H 1
#define HAVE_STDLIB_H 1
#define HAVE_STRINGS_H 1
#define HAVE_STRING_H 1
#define HAVE_SYSCALL_H 1
#define HAVE_SYS_FCNTL_H 1
#define HAVE_SYS_FILE_H 1
#define HAVE_SYS_IOCTL_H 1
#define HAVE_SYS_PARAM_H 1
#define HAVE_SYS_RESOURCE_H 1
#define HAVE_SYS_SELECT_H 1
#define HAVE_SYS_STAT_H 1
#define HAVE_SYS_SYSCALL_H 1
#define HAVE_SYS_TIMES_H 1
#define HAVE_SYS_TIME_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_SYS_WAIT_H 1
#define HAVE_TIME_H 1
#define HAVE_UCONTEXT_H 1
#define HAVE_UNISTD_H 1
#define HAVE_UTIME_H 1

/* Functions and libraries. */
#define HAVE_DECL_SYS_NERR 0
#define HAVE_ACOSH 1
#define HAVE_ALLOCA 1
#define HAVE_CHROOT 1
#define HAVE_COSH 1
#define HAVE_CRYPT 1
#define HAVE_DLOPEN 1
#define HAVE_DUP2 1
#define HAVE_EACCESS 1
#define HAVE_ERF 1
#define HAVE_FCHMOD 1
#define HAVE_FCNTL 1
#define HAVE_FINITE 1
#define HAVE_FLOCK 1
#define HAVE_FMOD 1
#define HAVE_FSEEKO 1
#define HAVE_FSYNC 1
#define HAVE_FTELLO 1
#define HAVE_FTRUNCATE 1
#define HAVE_GETCWD 1
#define HAVE_GETGROUPS 1
#define HAVE_GETPGID 1
#define HAVE_GETPGRP 1
#define HAVE_GETPRIORITY 1
#define HAVE_GETRLIMIT 1
#define HAVE_GETTIMEOFDAY 1
#define HAVE_GROUP_MEMBER 1
#define HAVE_HYPOT 1
#define HAVE_INITGROUPS 1
#define HAVE_ISINF 1
#define HAVE_ISNAN 1
#define HAVE_KILLPG 1
#define HAVE_LCHMOD 1
#define HAVE_LCHOWN 1
#define HAVE_LIBCRYPT 1
#define HAVE_LIBDL 1
#define HAVE_LIBRT 1
#define HAVE_LINK 1
#define HAVE_LOCKF 1
#define HAVE_LSTAT 1
#define HAVE_MEMMOVE 1
#define HAVE_MKTIME 1
#define HAVE_PAUSE 1
#define HAVE_READLINK 1
#define HAVE_ROUND 1
#define HAVE_SEEKDIR 1
#define HAVE_SETEGID 1
#define HAVE_SETENV 1
#define HAVE_SETEUID 1
#define HAVE_SETGID 1
#define HAVE_SETGROUPS 1
#define HAVE_SETITIMER 1
#define HAVE_SETPGID 1
#define HAVE_SETPGRP 1
#define HAVE_SETREGID 1
#define HAVE_SETRESGID 1
#define HAVE_SETRESUID 1
#define HAVE_SETREUID 1
#define HAVE_SETRLIMIT 1
#define HAVE_SETSID 1
#define HAVE_SETUID 1
#define HAVE_SIGACTION 1
#define HAVE_SIGPROCMASK 1
#define HAVE_SINH 1
#define HAVE_STRCASECMP 1
#define HAVE_STRCHR 1
#define HAVE_STRERROR 1
#define HAVE_STRFTIME 1
#define HAVE_STRNCASECMP 1
#define HAVE_STRSTR 1
#define HAVE_STRTOUL 1
#define HAVE_SYMLINK 1
#define HAVE_SYSCALL 1
#define HAVE_SYSCONF 1
#define HAVE_TANH 1
#define HAVE_TELLDIR 1
#define HAVE_TIMEGM 1
#define HAVE_TIMES 1
#define HAVE_TRUNCATE 1
#define HAVE_UNSETENV 1
#define HAVE_UTIMES 1
#define HAVE_VSNPRINTF 1
#define HAVE_WAIT4 1
#define HAVE_WAITPID 1
#define HAVE__LONGJMP 1
#define HAVE__SC_CLK_TCK 1
#define HAVE__SETJMP 1

#endif
