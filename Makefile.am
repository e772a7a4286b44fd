# Each folder's sources.am lists its files. This file says what is made from them.

ACLOCAL_AMFLAGS = -I build-aux/m4

include heap/sources.am
include core/sources.am
include compat/sources.am
include lang/sources.am
include check/sources.am
include lib/sources.am
include port/sources.am
include cli/sources.am
include test/sources.am
include test/fuzz/sources.am

# -iquote keeps 1.8's regex.h and config.h from standing in for the system's.
public_cppflags = -D_GNU_SOURCE -iquote $(srcdir) -iquote $(srcdir)/compat
common_cflags = -std=gnu11 -fno-strict-aliasing $(SANITIZERS) \
	-Wall -Wextra -Wshadow -Wmissing-prototypes -Wstrict-prototypes $(WERROR)

AM_CPPFLAGS = $(public_cppflags) -DRBSHIM_RUNTIME \
	$(ONIGURUMA_CFLAGS) $(GMP_CFLAGS) $(CRITERION_CFLAGS)
AM_CFLAGS = $(common_cflags) -fvisibility=hidden -fno-semantic-interposition

# Our own clients of the C API make no casts that hide a store from the collector.
client_cppflags = $(public_cppflags) -DRBSHIM_AUDITED

# The library. Its layers are also archives of their own, so that each is tested without those
# above it.

noinst_LTLIBRARIES = libheap.la libcore.la liblang.la

libheap_la_SOURCES = $(heap_sources)

libcore_la_SOURCES = gc.c gc.h object.c $(core_sources) $(compat_sources)
libcore_la_LIBADD = libheap.la $(GMP_LIBS) $(CRYPT_LIBS) -lm

liblang_la_SOURCES = $(lang_sources)
liblang_la_LIBADD = libcore.la

lib_LTLIBRARIES = librbshim.la
librbshim_la_SOURCES =
librbshim_la_LIBADD = liblang.la
librbshim_la_LDFLAGS = -version-info 0:0:0 -Wl,-Bsymbolic-functions

pkginclude_HEADERS = ruby.h $(compat_headers)
moderndir = $(pkgincludedir)/modern
modern_HEADERS = $(modern_headers)
modern_rubydir = $(moderndir)/ruby
modern_ruby_HEADERS = $(modern_ruby_headers)

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = rbshim.pc

# The programs.

if SANITIZED
sanitizer_sources = cli/sanitizer.c
endif

bin_PROGRAMS = rbshim rbshim-ruby

rbshim_SOURCES = cli/main.c $(sanitizer_sources)
rbshim_CPPFLAGS = $(client_cppflags)
rbshim_LDADD = librbshim.la
rbshim_LDFLAGS = -export-dynamic

rbshim_ruby_SOURCES = cli/ruby.c $(sanitizer_sources)
rbshim_ruby_CPPFLAGS = $(client_cppflags)
rbshim_ruby_LDADD = librbshim.la
rbshim_ruby_LDFLAGS = -export-dynamic

dist_doc_DATA = README.md
dist_man_MANS = man/rbshim.1 man/rbshim-ruby.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/rbshim

# The runtime's own folder, which core/home.h describes.

homedir = $(libdir)/rbshim
nobase_dist_home_DATA = $(lib_files) $(cli_files) $(port_files)

include ext/extensions.am

# The checking interpreter replaces malloc, which the sanitizers do too, so a sanitized build
# leaves it out.
if !SANITIZED
checkerdir = $(homedir)/check
checker_PROGRAMS = rbshim-check
checker_LIBRARIES = librbshim-probes.a

rbshim_check_SOURCES = $(check_sources)
rbshim_check_LDADD = liblang.la
rbshim_check_LDFLAGS = -export-dynamic

librbshim_probes_a_SOURCES = check/probes/probes.c
librbshim_probes_a_CFLAGS = $(AM_CFLAGS) -fPIC -fno-omit-frame-pointer
endif

# The rewriter's reader takes only the parser from the runtime.
if HAVE_LIBCLANG
readerdir = $(homedir)/bin
reader_PROGRAMS = rbshim-port

rbshim_port_SOURCES = $(port_sources)
rbshim_port_CPPFLAGS = $(AM_CPPFLAGS) $(LIBCLANG_CFLAGS)
rbshim_port_LDFLAGS = $(LIBCLANG_LDFLAGS)
rbshim_port_LDADD = liblang.la -lclang
endif

# The links are relative, so that they also hold under DESTDIR.
install-data-hook:
	$(MKDIR_P) "$(DESTDIR)$(homedir)/bin" "$(DESTDIR)$(docdir)/docs"
	$(INSTALL_DATA) "$(srcdir)"/docs/* "$(DESTDIR)$(docdir)/docs"
	ln -sfnr "$(DESTDIR)$(bindir)/rbshim-ruby" "$(DESTDIR)$(homedir)/bin/ruby"
	ln -sfnr "$(DESTDIR)$(pkgincludedir)" "$(DESTDIR)$(homedir)/include"

uninstall-hook:
	cd "$(srcdir)" && for page in docs/*; do rm -f "$(DESTDIR)$(docdir)/$$page"; done
	rm -f "$(DESTDIR)$(homedir)/bin/ruby" "$(DESTDIR)$(homedir)/include"
	for folder in "$(DESTDIR)$(homedir)" "$(DESTDIR)$(pkgincludedir)" "$(DESTDIR)$(docdir)"; do \
	  test ! -d "$$folder" || find "$$folder" -type d -empty -delete; \
	done

# Tests. `make check` runs those in C, and `make installcheck` those in Ruby.

if HAVE_CRITERION
check_PROGRAMS = test/heap-tests test/core-tests test/lang-tests

test_heap_tests_SOURCES = $(heap_test_sources) $(sanitizer_sources)
test_heap_tests_LDADD = libheap.la $(CRITERION_LIBS)

test_core_tests_SOURCES = $(support_test_sources) $(core_test_sources) $(sanitizer_sources)
test_core_tests_LDADD = libcore.la $(CRITERION_LIBS)

test_lang_tests_SOURCES = $(support_test_sources) $(lang_test_sources) $(sanitizer_sources) \
	$(fuzz_target_sources) test/fuzz/property_test.c
test_lang_tests_LDADD = liblang.la $(CRITERION_LIBS)

check-local: $(check_PROGRAMS)
	for program in $(check_PROGRAMS); do ./$$program || exit 1; done
else
check-local:
	@echo 'The C tests need Criterion (Debian: libcriterion-dev).' >&2; exit 1
endif

installcheck-local:
	"$(bindir)/rbshim-ruby" "$(srcdir)/test/run.rb"

# debian/ is listed by file, because building a package fills that folder.
debian_files = debian/changelog debian/control debian/copyright debian/examples debian/rules \
	debian/source/format

EXTRA_DIST = bench $(debian_files) docs examples script $(test_files)
