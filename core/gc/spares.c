/* Keeping and freeing spare blocks. */
#include "core/gc/spares.h"

#include "core/builtin.h"
#include "heap/tools.h"

#include <malloc.h>

struct spare *spares[SPARE_LIMIT / SPARE_STEP + 2];

/* A memory checker has to see each free. */
static bool are_wanted;

void spare_give(void *memory) {
    size_t steps = are_wanted ? malloc_usable_size(memory) / SPARE_STEP : 0;
    if (steps == 0 || steps >= COUNT_OF(spares)) {
        free(memory);
        return;
    }
    struct spare *spare = memory;
    spare->next = spares[steps];
    spares[steps] = spare;
}

void spares_free(void) {
    are_wanted = !sanitizer_is_present() && !valgrind_is_present();
    for (size_t steps = 0; steps < COUNT_OF(spares); steps++) {
        while (spares[steps]) {
            struct spare *spare = spares[steps];
            spares[steps] = spare->next;
            free(spare);
        }
    }
}
