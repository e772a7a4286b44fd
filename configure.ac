AC_INIT([rbshim], [0.1.0])
AC_CONFIG_SRCDIR([ruby.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-pax -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_LN_S
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG

dnl The collector reads ELF images, scans a stack that grows down, and assumes 64-bit pointers.
AC_MSG_CHECKING([whether the collector supports this platform])
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
#include <features.h>
#if !defined(__linux__) || !defined(__LP64__) || !defined(__GLIBC__) || !defined(__GNUC__)
#error unsupported
#endif
]])], [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([rbshim needs 64-bit Linux with glibc, and GCC or Clang])])

dnl RBSHIM_NEED(VARIABLE, PKG-CONFIG-MODULE, DESCRIPTION)
dnl Every missing dependency is named before configure gives up.
AC_DEFUN([RBSHIM_NEED], [PKG_CHECK_MODULES([$1], [$2], [], [missing="$missing
  $3"])])

missing=
RBSHIM_NEED([ONIGURUMA], [oniguruma >= 6.9], [Oniguruma 6.9 (Debian: libonig-dev)])
RBSHIM_NEED([GMP], [gmp], [GMP (Debian: libgmp-dev)])
RBSHIM_NEED([YAML], [yaml-0.1], [libyaml (Debian: libyaml-dev)])
RBSHIM_NEED([MD], [libmd], [libmd (Debian: libmd-dev)])
RBSHIM_NEED([DW], [libdw], [elfutils' libdw (Debian: libdw-dev)])
RBSHIM_NEED([CRYPT], [libcrypt], [libcrypt (Debian: libcrypt-dev)])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries were not found:$missing])])

PKG_CHECK_MODULES([CRITERION], [criterion], [have_criterion=yes], [have_criterion=no])
AM_CONDITIONAL([HAVE_CRITERION], [test "$have_criterion" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings fatal])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers], [build with AddressSanitizer and UBSan])])
AS_IF([test "$enable_sanitizers" = yes],
  [AC_SUBST([SANITIZERS], ['-fsanitize=address,undefined -fno-sanitize-recover=all'])])
AM_CONDITIONAL([SANITIZED], [test "$enable_sanitizers" = yes])

AC_CONFIG_FILES([Makefile rbshim.pc])
AC_OUTPUT
