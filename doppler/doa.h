#pragma once

/* What a solution by differences of arrival has besides its place. Unknown numbers are NaN. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    DOA_MAX_SATELLITES = 64
};

struct doa_satellite {
    uint32_t norad;
    unsigned copies, copies_used;
    double residual_us, residual_hz;   /* the means of its copies, against each burst's mean */
    double azimuth_deg, elevation_deg; /* from place A, at its last copy */
};

/* Release with free(). */
struct doa {
    double radius_95_km; /* around place A */
    double speed_m_per_s,
        course_deg; /* known only when it moves; the place is then that of the last burst */
    bool unsteady;  /* it kept no steady course over its window, so each burst stands alone */
    size_t count;
    struct doa_satellite satellites[]; /* all that heard it, by NORAD number */
};

/* With no satellite yet, and room for this many. */
struct doa *doa_allocate(size_t room);

size_t doa_count_used(const struct doa *doa);

bool doa_is_moving(const struct doa *doa);
