/* The timer that makes threads take turns. It runs only while there are several, and counts only
 * the process's own computing time, so it does not interrupt system calls. */
#include "core/thread/scheduler.h"

#include <signal.h>
#include <sys/time.h>

enum {
    TIME_SLICE_MICROSECONDS = 10000
};

static bool is_ticking;

static void on_tick(int number) {
    (void)number;
    *(volatile int *)&rb_thread_pending = 1;
}

static void timer_set(bool ticking) {
    if (ticking) {
        struct sigaction action = {.sa_handler = on_tick, .sa_flags = SA_RESTART};
        sigaction(SIGVTALRM, &action, NULL);
    }
    struct timeval slice = {.tv_usec = ticking ? TIME_SLICE_MICROSECONDS : 0};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){slice, slice}, NULL);
    is_ticking = ticking;
}

void thread_timer_update(void) {
    if (is_ticking == (bool)rb_thread_alone()) {
        timer_set(!is_ticking);
    }
}

void thread_timer_stop(void) {
    if (is_ticking) {
        timer_set(false);
    }
}

void thread_timer_resume(void) {
    thread_timer_update();
}
