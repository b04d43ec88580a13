#include "capture/signals.h"

enum { HEAD_CHANGES = 200000 };

static void take_levels(void *context, uint64_t ns, uint64_t levels)
{
    signal_survey *seen = context;
    level_change now = {ns, levels};
    if (!seen->changes++)
        seen->first = seen->last = now;
    uint64_t changed = levels ^ seen->last.levels;
    for (int channel = 0; changed; channel++, changed >>= 1)
        seen->edges[channel] += changed & 1;
    for (uint64_t step = ns - seen->last.ns; step && seen->common_ns != 1;) {
        uint64_t rest = seen->common_ns % step;
        seen->common_ns = step;
        step = rest;
    }
    seen->last = now;
    if (seen->changes <= HEAD_CHANGES)
        buffer_add(&seen->head, &now, sizeof now);
}

signal_sink survey_begin(scope *owner, signal_survey *seen)
{
    *seen = (signal_survey){.head = buffer_in(owner)};
    return (signal_sink){seen, take_levels, NULL, NULL};
}
