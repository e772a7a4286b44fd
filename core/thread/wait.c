/* Waiting for a time or a descriptor while other threads run. */
#include "core/dispatch/interrupt.h"
#include "core/thread/scheduler.h"
#include "core/undeclared.h"

#include <errno.h>
#include <sys/select.h>

static double seconds_of(struct timeval duration) {
    return (double)duration.tv_sec + (double)duration.tv_usec / 1e6;
}

/* A critical section lasts through a timed sleep. False if a signal needs attention first. */
static bool sleep_exclusively(double deadline) {
    struct link nobody = {&nobody, &nobody};
    while (!rb_trap_pending && thread_clock() < deadline) {
        poller_wait(&nobody, deadline - thread_clock());
    }
    return !rb_trap_pending;
}

static void sleep_for(double seconds) {
    struct wait wait = {.deadline = thread_clock() + seconds, .is_sleep = !isfinite(seconds)};
    if (rb_thread_critical && !wait.is_sleep && sleep_exclusively(wait.deadline)) {
        return;
    }
    while (scheduler_block(&wait) && thread_clock() < wait.deadline) {
        /* A signal handler has run. */
    }
}

void rb_thread_wait_for(struct timeval duration) {
    sleep_for(seconds_of(duration));
}

void rb_thread_sleep(int seconds) {
    sleep_for(seconds);
}

void rb_thread_sleep_forever(void) {
    sleep_for(INFINITY);
}

void rb_thread_polling(void) {
    if (!rb_thread_alone()) {
        sleep_for(0.06);
    }
}

VALUE rb_thread_stop(void) {
    rb_thread_critical = 0;
    if (rb_thread_alone()) {
        rb_raise(rb_eThreadError, "stopping only thread\n\tnote: use sleep to stop forever");
    }
    struct wait wait = {.deadline = INFINITY};
    while (scheduler_block(&wait)) {
        /* A signal handler has run. */
    }
    return Qnil;
}

void thread_wait_descriptor(int descriptor, short events) {
    struct pollfd request = {.fd = descriptor, .events = events};
    struct wait wait = {.deadline = INFINITY, .descriptors = &request, .descriptor_count = 1};
    while (descriptor >= 0 && poll(&request, 1, 0) <= 0) {
        if (!scheduler_block(&wait)) {
            return;
        }
    }
}

/* As in 1.8, a thread that no other could replace goes straight on to its system call. */
static bool should_give_way(void) {
    return !rb_thread_alone() && !rb_thread_critical;
}

/* Other threads get a turn even if the descriptor is ready. Tests with a server in one thread and
 * its client in another rely on the order that this gives. */
static void give_way_until(int descriptor, short events) {
    struct pollfd request = {.fd = descriptor, .events = events};
    struct wait wait = {.deadline = INFINITY, .descriptors = &request, .descriptor_count = 1};
    if (descriptor >= 0 && should_give_way() && scheduler_block(&wait)) {
        thread_wait_descriptor(descriptor, events);
    }
}

void rb_thread_wait_fd(int descriptor) {
    give_way_until(descriptor, POLLIN);
}

int rb_thread_fd_writable(int descriptor) {
    give_way_until(descriptor, POLLOUT);
    return (int)Qtrue;
}

static bool waits_on(const struct thread *thread, int descriptor) {
    for (int i = 0; thread->wait && i < thread->wait->descriptor_count; i++) {
        if (thread->wait->descriptors[i].fd == descriptor) {
            return true;
        }
    }
    return false;
}

void rb_thread_fd_close(int descriptor) {
    THREADS_EACH (thread, &living_threads, living) {
        if (waits_on(thread, descriptor)) {
            thread->stream_closed = true;
            scheduler_unblock(thread);
        }
    }
}

/* The three sets of select(2), any of which may be null. They may be longer than FD_SETSIZE, so
 * the FD_ macros, which check for that, are not used. */
enum {
    SET_COUNT = 3,
    WORD_BITS = sizeof(unsigned long) * CHAR_BIT
};

static const short set_events[SET_COUNT] = {POLLIN, POLLOUT, POLLPRI};

/* What poll(2) reports that select(2) counts for each set. */
static const short set_outcomes[SET_COUNT] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR,
                                              POLLPRI};

static unsigned long *word_of(fd_set *set, int descriptor) {
    return (unsigned long *)set + descriptor / WORD_BITS;
}

static unsigned long bit_of(int descriptor) {
    return 1UL << (descriptor % WORD_BITS);
}

static void wait_from_sets(struct wait *wait, int limit, fd_set *const *sets) {
    wait->descriptors = gc_buffer_new(((size_t)limit + 1) * sizeof(struct pollfd));
    for (int descriptor = 0; descriptor < limit; descriptor++) {
        short events = 0;
        for (int i = 0; i < SET_COUNT; i++) {
            if (sets[i] && (*word_of(sets[i], descriptor) & bit_of(descriptor))) {
                events = (short)(events | set_events[i]);
            }
        }
        if (events) {
            wait->descriptors[wait->descriptor_count++] = (struct pollfd){descriptor, events, 0};
        }
    }
}

/* Leaves in the sets those that are ready, and counts them as select(2) does. */
static int sets_from_wait(const struct wait *wait, fd_set *const *sets) {
    int count = 0;
    for (int index = 0; index < wait->descriptor_count; index++) {
        const struct pollfd *request = &wait->descriptors[index];
        if (request->revents & POLLNVAL) {
            errno = EBADF;
            return -1;
        }
        for (int i = 0; i < SET_COUNT; i++) {
            if (!(request->events & set_events[i])) {
                continue;
            }
            unsigned long *word = word_of(sets[i], request->fd);
            bool is_ready = request->revents & set_outcomes[i];
            *word = is_ready ? *word | bit_of(request->fd) : *word & ~bit_of(request->fd);
            count += is_ready;
        }
    }
    return count;
}

/* A hang-up that the caller did not ask about would end every wait at once. */
static void drop_hung_up(struct wait *wait) {
    for (int i = wait->descriptor_count - 1; i >= 0; i--) {
        if (wait->descriptors[i].revents) {
            wait->descriptors[i] = wait->descriptors[--wait->descriptor_count];
        }
    }
}

/* Answers whether the wait is over, whatever its descriptors say. */
static bool select_block(struct wait *wait) {
    return !scheduler_block(wait) || thread_clock() >= wait->deadline;
}

int rb_thread_select(int limit, fd_set *readable, fd_set *writable, fd_set *failed,
                     struct timeval *timeout) {
    fd_set *const sets[SET_COUNT] = {readable, writable, failed};
    if (limit < 0) {
        errno = EINVAL;
        return -1;
    }
    struct wait wait = {.deadline = timeout ? thread_clock() + seconds_of(*timeout) : INFINITY,
                        .is_sleep = !timeout};
    wait_from_sets(&wait, limit, sets);
    /* Other threads get a turn even if a descriptor is ready, or the wait is of no time. */
    for (bool is_last = should_give_way() && select_block(&wait);;) {
        int polled = poll(wait.descriptors, (nfds_t)wait.descriptor_count, 0);
        if (polled < 0 && errno == EINTR) {
            continue;
        }
        int count = polled < 0 ? -1 : sets_from_wait(&wait, sets);
        if (count != 0 || is_last) {
            return count;
        }
        drop_hung_up(&wait);
        is_last = select_block(&wait);
    }
}

static VALUE kernel_sleep(int argc, VALUE *argv, VALUE self) {
    (void)self;
    if (argc > 1) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    double start = thread_clock();
    sleep_for(argc == 0 ? INFINITY : seconds_of(rb_time_interval(argv[0])));
    return LONG2FIX(lround(thread_clock() - start));
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("sleep", kernel_sleep),
};

void thread_wait_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
