/* The entry points for libFuzzer, which leaves options that start with "--" to this file:
 *
 *     fuzzer --target=NAME [--seed-into=FOLDER] [libFuzzer's options] [FOLDER or FILE...]
 */
#include "core/boot.h"
#include "test/fuzz/targets/target.h"

#include <signal.h>
#include <stdint.h>

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const struct target *const targets[] = {
    &source_target, &marshal_target, &unpack_target, &sprintf_target, &regexp_target, NULL,
};

static const struct target *chosen;

static const char *option_find(int count, char **arguments, const char *prefix) {
    for (int i = 1; i < count; i++) {
        if (strncmp(arguments[i], prefix, strlen(prefix)) == 0) {
            return arguments[i] + strlen(prefix);
        }
    }
    return NULL;
}

static void seeds_write(const char *folder) {
    for (const struct sample *seed = chosen->seeds; seed->start; seed++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/seed-%td", folder, seed - chosen->seeds);
        FILE *file = fopen(path, "wb");
        if (!file || fwrite(seed->start, seed->length, 1, file) != 1 || fclose(file) != 0) {
            perror(path);
            exit(2);
        }
    }
}

/* libFuzzer does not replace the handlers that the core installs. */
static void signals_leave_to_fuzzer(void) {
    static const int numbers[] = {SIGALRM, SIGINT, SIGTERM, SIGUSR1, SIGUSR2};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        signal(numbers[i], SIG_DFL);
    }
}

int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    const char *name = option_find(*argc, *argv, "--target=");
    for (const struct target *const *target = targets; name && *target; target++) {
        if (strcmp((*target)->name, name) == 0) {
            chosen = *target;
        }
    }
    if (!chosen) {
        fputs("fuzzer: --target must be source, marshal, unpack, sprintf or regexp\n", stderr);
        exit(2);
    }
    const char *folder = option_find(*argc, *argv, "--seed-into=");
    if (folder) {
        seeds_write(folder);
    }
    core_boot();
    signals_leave_to_fuzzer();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chosen->run((struct sample){(const char *)data, size});
    return 0;
}
