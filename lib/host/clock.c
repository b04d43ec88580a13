#include "host/clock.h"

#include <time.h>

#define STOP_POLL_NS 50000000

int64_t monotonic_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

bool wait_until(const lcdp_job_hooks *hooks, int64_t time_ns)
{
    for (int64_t left = time_ns - monotonic_ns(); left > 0 && !is_asked_to_stop(hooks);
         left = time_ns - monotonic_ns())
        nanosleep(&(struct timespec){0, left < STOP_POLL_NS ? (long)left : STOP_POLL_NS}, NULL);
    return !is_asked_to_stop(hooks);
}
