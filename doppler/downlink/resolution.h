#pragma once

/* What the parts of downlink_resolve() share. */

#include "doppler/downlink/leg.h"
#include "doppler/downlink/report.h"
#include "doppler/options.h"
#include "protocols/burst_time.h"

struct resolution {
    struct ephemeris *ephemeris;
    struct site station;
    const struct reference_list *references;
    struct downlink_report *report;
};

/* Records that belong to someone else. */
struct burst_choice {
    struct burst **items;
    size_t count;
};

/* Makes the record what the satellite would have measured. */
static inline void resolution_apply(struct burst *burst, const struct downlink_leg *leg,
                                    double frequency_hz)
{
    burst_add_seconds(burst, -leg->delay_s);
    burst->frequency_hz = frequency_hz;
    burst_set_satellite(burst, leg->norad);
}
