# Builds $(build)/fuzzer from the top of the checkout. script/fuzz runs this.

include heap/sources.am core/sources.am compat/sources.am lang/sources.am test/fuzz/sources.am

CC = clang
CFLAGS = -O1 -g -fno-omit-frame-pointer
sanitizers = -fsanitize=address,undefined -fno-sanitize-recover=all
flags = -std=gnu11 -fno-strict-aliasing -D_GNU_SOURCE -DRBSHIM_RUNTIME -iquote . -iquote compat

parser_sources = $(filter lang/syntax/% lang/lexer/% lang/parser/%,$(lang_sources))
sources = gc.c object.c $(heap_sources) $(core_sources) $(compat_sources) $(parser_sources) \
	cli/sanitizer.c test/fuzz/driver.c $(fuzz_target_sources)
objects = $(patsubst %.c,$(build)/objects/%.o,$(filter %.c,$(sources)))

# When the collector runs has nothing to do with the input, so its paths are no guide.
coverage = -fsanitize=fuzzer-no-link
$(build)/objects/heap/%.o $(build)/objects/core/gc/%.o $(build)/objects/gc.o: coverage =

$(build)/fuzzer: $(objects)
	$(CC) $(sanitizers) -fsanitize=fuzzer -o $@ $^ -lgmp -lcrypt -lm

$(build)/objects/%.o: %.c
	mkdir -p $(@D)
	$(CC) $(flags) $(CFLAGS) $(sanitizers) $(coverage) -MMD -MP -c -o $@ $<

-include $(objects:.o=.d)
