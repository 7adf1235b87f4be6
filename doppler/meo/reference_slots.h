#pragma once

/* What one reference's bursts of one slot say of its links' steady errors. */

#include "doppler/meo/normals.h"
#include "doppler/meo/steady_errors.h"

struct reference_slot {
    const struct reference_beacon *beacon;
    utc_t start;
    bool misplaced; /* so grossly that it says nothing */
    size_t link_count;
    double noise[MEASURES]; /* as in struct scatter */

    /* By link, and by steady term. Release with reference_slot_free. */
    struct link_view *views;
    double *errors;
    double *covariance;     /* square, with all that a burst's own time and frequency leave open */
    double (*gradients)[2]; /* what a kilometre east and north of the surveyed place would add */
};

/* False when the copies say nothing. `arrivals` is working memory. */
bool reference_slot_measure(struct reference_slot *slot, const struct copy *copies, size_t count,
                            const struct error_model *model, struct arrivals *arrivals);
void reference_slot_free(struct reference_slot *slot);
