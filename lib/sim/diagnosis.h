/* Why a screen is blank, worked out from the model's state and from how it came to be. */
#ifndef LCDPACK_SIM_DIAGNOSIS_H
#define LCDPACK_SIM_DIAGNOSIS_H

#include "sim/view.h"

typedef struct evidence {
    const lcdp_sim *sim; /* after the whole stream */
    const recording *stream;
    const lcdp_sim *wires; /* has the findings of a capture, or is null */
    const lcdp_sim *sound; /* has had the panel's own start-up */
    unsigned allowed;      /* a bit for each of sim_rules that is no fault */
    bool lacks_start_up;   /* it is a capture that began later */
} evidence;

/* What shows that the traffic is for another chip or bus, or null. */
const char *why_not_this_chip(scope *owner, const evidence *seen);

/* One sentence with all the causes, or null if the picture can be seen. */
const char *why_invisible(scope *owner, const evidence *seen);

/* Whether that need, or a later one, is in a table that the stream never selects. */
bool lacks_extended_table(const lcdp_sim *sim, size_t first_need);

#endif
