/* Which of the possible trials to run.
 *
 * A fault belongs to a place in the code, and usually shows the first time that the place is
 * reached. So each site gets its first visits and then ever rarer ones. Beyond those, while there
 * is credit, it gets the same in each test, since the tests between them vary the data. */
#include "check/memory/vector.h"
#include "check/trial/trial.h"

enum {
    CERTAIN_VISITS = 2,
    VISITS_PER_TEST = 8,

    /* In objects traced. */
    INITIAL_CREDIT = 1500 * 1000,
    CREDIT_PER_WORK = 2,
};

struct site_history {
    uint64_t visits;
    uint32_t test;
    uint32_t visits_in_test;
};

static struct map histories = {.value_size = sizeof(struct site_history)};
static long credit = INITIAL_CREDIT;
static bool is_requested;

void trial_request(void) {
    is_requested = true;
}

void trial_note_work(long units) {
    credit += units * CREDIT_PER_WORK;
}

static bool is_power_of_two(uint64_t number) {
    return (number & (number - 1)) == 0;
}

static bool is_power_of_eight(uint64_t number) {
    return is_power_of_two(number) && __builtin_ctzll(number) % 3 == 0;
}

static bool visit_deserves_trial(site_t site) {
    struct site_history *history = map_ensure(&histories, site);
    if (history->test != checker.test) {
        history->test = checker.test;
        history->visits_in_test = 0;
    }
    history->visits++;
    history->visits_in_test++;
    bool is_wanted =
        history->visits_in_test <= VISITS_PER_TEST || is_power_of_two(history->visits_in_test);
    return history->visits <= CERTAIN_VISITS || is_power_of_eight(history->visits) ||
           (is_wanted && credit > 0);
}

void trial_consider(site_t site, struct activation *activation, const uintptr_t *arguments,
                    size_t count) {
    if (checker.phase != PHASE_RUNNING || heap_settings.disabled) {
        return;
    }
    if (visit_deserves_trial(site) || is_requested) {
        is_requested = false;
        long cost = (long)trial_run(activation, arguments, count);
        /* The certain trials are not allowed to starve the others for long. */
        credit = credit > cost - INITIAL_CREDIT / 4 ? credit - cost : -INITIAL_CREDIT / 4;
    }
}
