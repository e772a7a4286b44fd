/* The one place where the process waits: for the descriptors of all threads, a time or a signal. */
#include "core/thread/scheduler.h"

#include <signal.h>

/* Any longer wait is done in parts, so that it fits a timespec. */
enum {
    LONGEST_WAIT = 24 * 60 * 60
};

static struct pollfd *descriptors;
static size_t capacity;

/* Nothing may raise in the middle of a switch. Without memory, it gathers as many as fit. */
static size_t gather(struct link *waiters) {
    size_t count = 0;
    THREADS_EACH (thread, waiters, queued) {
        size_t added = (size_t)thread->wait->descriptor_count;
        if (count + added > capacity) {
            struct pollfd *grown = realloc(descriptors, 2 * (count + added) * sizeof *grown);
            if (!grown) {
                return count;
            }
            descriptors = grown;
            capacity = 2 * (count + added);
        }
        memcpy(descriptors + count, thread->wait->descriptors, added * sizeof *descriptors);
        count += added;
    }
    return count;
}

/* Signals are held between the last look at the flag and the start of the wait. */
static int wait_unless_signalled(size_t count, double seconds) {
    if (seconds <= 0) {
        return poll(descriptors, count, 0);
    }
    seconds = fmin(seconds, LONGEST_WAIT);
    struct timespec timeout = {(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)};
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    int found = rb_trap_pending ? 0 : ppoll(descriptors, count, &timeout, &usual);
    int reason = errno;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    errno = reason;
    return found;
}

void poller_wait(struct link *waiters, double seconds) {
    size_t count = gather(waiters);
    int found = wait_unless_signalled(count, seconds);
    if (found < 0 && errno == EINTR) {
        return;
    }
    /* A thread that could not be polled for is let try for itself. */
    size_t index = 0;
    for (struct link *link = waiters->next; link != waiters;) {
        struct thread *thread = THREAD_OF(link, queued);
        bool is_ready = found < 0;
        for (int i = 0; i < thread->wait->descriptor_count; i++, index++) {
            is_ready = is_ready || index >= count || descriptors[index].revents;
        }
        link = link->next;
        if (is_ready) {
            scheduler_unblock(thread);
        }
    }
}
