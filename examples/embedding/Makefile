# Tests the soundex extension from C. `make check` needs rbshim and Criterion to be installed where
# pkg-config looks.

EXTENSION = ../soundex/ext
VPATH = $(EXTENSION)

CFLAGS = -O2 -g
CPPFLAGS += $(shell pkg-config --cflags rbshim criterion)
LDLIBS += $(shell pkg-config --libs rbshim criterion)
LDLIBS += -Wl,-rpath,$(shell pkg-config --variable=libdir rbshim)

.PHONY: check clean

check: soundex_test
	./soundex_test

soundex_test: soundex_test.o soundex_ext.o

# The extension is C of 2008.
soundex_ext.o: override CFLAGS += -std=gnu89 -fno-strict-aliasing

clean:
	$(RM) soundex_test *.o
