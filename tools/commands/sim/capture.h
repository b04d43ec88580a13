/* A job's capture, read and decoded. */
#ifndef LCDPACK_SIM_CAPTURE_H
#define LCDPACK_SIM_CAPTURE_H

#include "tools/job/asset.h"

typedef struct decoded_capture {
    lcdp_sim *faults; /* holds the findings about the wires */
    uint64_t resolution_ns;
    bool lacks_start_up;
} decoded_capture;

/* Into the asset's content. The asset's panel gets the bus that was found. */
bool job_decode_capture(lcdp_job *job, const setting *input, asset *made, decoded_capture *found);

#endif
