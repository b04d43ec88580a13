/* Time that never runs backwards. */
#ifndef LCDPACK_HOST_CLOCK_H
#define LCDPACK_HOST_CLOCK_H

#include <lcdpack/job.h>

int64_t monotonic_ns(void);

static inline bool is_asked_to_stop(const lcdp_job_hooks *hooks)
{
    return hooks->should_stop && hooks->should_stop(hooks->context);
}

/* False if the hooks ask to stop before then. */
bool wait_until(const lcdp_job_hooks *hooks, int64_t time_ns);

#endif
