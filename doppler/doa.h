#pragma once

/* What a solution by differences of arrival has besides its place. Unknown numbers are NaN. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "doppler/satellite_faults.h"

enum {
    DOA_MAX_SATELLITES = 64
};

struct doa_satellite {
    uint32_t norad;
    unsigned copies, copies_used;
    double residual_us, residual_hz;   /* the means of its copies, against each burst's mean */
    double azimuth_deg, elevation_deg; /* from place A, at its last copy */

    unsigned faults; /* that were corrected, or that it was left out for: FAULT_BITs */
    unsigned found;  /* those that these copies show with no other beacon's word */
    double delay_us, frequency_hz; /* what was taken out of its copies for them; else 0 */
};

/* Release with free(). */
struct doa {
    double radius_95_km; /* around place A */
    double speed_m_per_s,
        course_deg;    /* known only when it moves; the place is then that of the last burst */
    bool unsteady;     /* it kept no steady course over its window, so each burst stands alone */
    bool found_astray; /* its own copies show that the station's place or clock is far off */
    size_t count;
    struct doa_satellite satellites[]; /* all that heard it, by NORAD number */
};

/* With no satellite yet, and room for this many. */
struct doa *doa_allocate(size_t room);

/* NULL when it did not hear it. */
const struct doa_satellite *doa_find(const struct doa *doa, uint32_t norad);

size_t doa_count_used(const struct doa *doa);

bool doa_is_moving(const struct doa *doa);
