AC_PREREQ([2.69])
dnl Without this, a missing pkg.m4 shows only as a syntax error in configure.
m4_pattern_forbid([^PKG_(PROG|CHECK)_], [install pkg-config, then run autoreconf -i again])
AC_INIT([rbshim], m4_esyscmd_s([sed -n "s/^ *VERSION = '\(.*\)'/\1/p" cli/version.rb]))
AC_SUBST([CONFIGURE_DEPENDENCIES], ['$(top_srcdir)/cli/version.rb'])

dnl Autoconf removes the core dump of each trial, and would trip over our folder of that name.
rm () {
  if test "$1 $2" = '-f core'; then
    shift 2
    set -- -f "$@"
  fi
  command rm "$@"
}

AC_CONFIG_SRCDIR([ruby.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl Libtool splits paths into words, and would say so only at the end of the build.
AS_CASE(["$prefix$exec_prefix$bindir$libdir"], [*[[\ \"\'\`\&\;\#]]*],
  [AC_MSG_ERROR([Libtool cannot install to a path that has a space or any of "'`&;@%:@])])

AC_PROG_CC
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

dnl RBSHIM_MISSING(DESCRIPTION)
dnl Every missing dependency is named before configure gives up.
AC_DEFUN([RBSHIM_MISSING], [missing="$missing
  $1"])

dnl RBSHIM_NEED(VARIABLE, PKG-CONFIG-MODULE, DESCRIPTION)
AC_DEFUN([RBSHIM_NEED], [PKG_CHECK_MODULES([$1], [$2], [], [RBSHIM_MISSING([$3])])])

missing=
AS_IF([test -z "$PKG_CONFIG"],
  [RBSHIM_MISSING([pkg-config, through which the libraries are found (Debian: pkg-config)])])
RBSHIM_NEED([ONIGURUMA], [oniguruma >= 6.9.5], [Oniguruma 6.9.5 or later (Debian: libonig-dev)])
RBSHIM_NEED([GMP], [gmp], [GMP (Debian: libgmp-dev)])
RBSHIM_NEED([YAML], [yaml-0.1], [libyaml (Debian: libyaml-dev)])
RBSHIM_NEED([MD], [libmd], [libmd (Debian: libmd-dev)])
RBSHIM_NEED([DW], [libdw], [elfutils' libdw (Debian: libdw-dev)])
RBSHIM_NEED([CRYPT], [libcrypt], [libcrypt (Debian: libcrypt-dev)])

dnl RBSHIM_TRY_LIBCLANG(PREFIX)
dnl libclang has no pkg-config file, and distributions keep each version under a prefix of its own.
AC_DEFUN([RBSHIM_TRY_LIBCLANG], [
  saved_CPPFLAGS=$CPPFLAGS saved_LIBS=$LIBS
  CPPFLAGS="$CPPFLAGS -I$1/include" LIBS="-L$1/lib -lclang $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([@%:@include <clang-c/Index.h>], [clang_createIndex(0, 0);])],
    [libclang=$1])
  CPPFLAGS=$saved_CPPFLAGS LIBS=$saved_LIBS])

AC_ARG_WITH([libclang], [AS_HELP_STRING([--with-libclang@<:@=PREFIX@:>@],
  [require libclang, which only `rbshim port' uses (default: use it if it is found)])])
AS_CASE([$with_libclang],
  [no], [candidates=],
  [yes | ''], [candidates="$(llvm-config --prefix 2>/dev/null)
    $(ls -drv /usr/lib/llvm-* /usr/lib/llvm/* 2>/dev/null) /usr/local /usr"],
  [candidates=$with_libclang])
AC_MSG_CHECKING([for libclang])
libclang=no
for candidate in $candidates; do
  AS_IF([test "$libclang" = no && test -f "$candidate/include/clang-c/Index.h"],
    [RBSHIM_TRY_LIBCLANG([$candidate])])
done
AC_MSG_RESULT([$libclang])
AS_CASE([$libclang,$with_libclang],
  [no,no | /usr,*], [],
  [no,], [AC_MSG_WARN([`rbshim port' is left out: it needs libclang (Debian: libclang-dev)])],
  [no,*], [RBSHIM_MISSING([libclang (Debian: libclang-dev)])],
  [AC_SUBST([LIBCLANG_CFLAGS], ["-isystem $libclang/include"])
   AC_SUBST([LIBCLANG_LDFLAGS], ["-L$libclang/lib"])
   dnl Debian's is also where the loader looks.
   AS_CASE([$libclang], [/usr/lib/llvm-*], [],
     [LIBCLANG_LDFLAGS="$LIBCLANG_LDFLAGS -R$libclang/lib"])])
AM_CONDITIONAL([HAVE_LIBCLANG], [test "$libclang" != no])

AS_IF([test -n "$missing"], [AC_MSG_ERROR([these were not found:$missing])])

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
