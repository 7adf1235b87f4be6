#include "doppler/meo/blame.h"

static void blame(struct doa_satellite *satellite, const struct satellite_faults *faults)
{
    for (const struct satellite_fault *fault = faults->items; fault < faults->items + faults->count;
         fault++) {
        if (fault->norad != satellite->norad)
            continue;
        satellite->faults |= FAULT_BIT(fault->kind);
        if (fault->kind == FAULT_DELAY)
            satellite->delay_us += fault->size;
        else if (fault->kind == FAULT_FREQUENCY)
            satellite->frequency_hz += fault->size;
    }
}

/* Whether it had copies in the fit, and all were wild. */
static bool was_screened_out(const struct arrivals *arrivals, uint32_t norad)
{
    bool heard = false;
    for (size_t i = 0; i < arrivals->count; i++) {
        if (arrivals->items[i].copy->norad != norad)
            continue;
        if (arrivals->items[i].used)
            return false;
        heard = true;
    }
    return heard;
}

void blame_satellites(const struct arrivals *arrivals, const struct estimate *estimate,
                      const struct slot_advice *advice, const struct satellite_faults *left_out,
                      struct solution *solution)
{
    struct doa *doa = solution->doa;
    /* One wrong orbit among so few looks the same, so other windows are told nothing of it. */
    bool guesses = estimate->astray && doa->count <= FEW_SATELLITES;
    doa->found_astray = estimate->plainly_astray && !guesses;
    for (struct doa_satellite *one = doa->satellites; one < doa->satellites + doa->count; one++) {
        if (one->copies_used > 0)
            blame(one, &estimate->faults);
        else if (solution->bursts == 1 && was_screened_out(arrivals, one->norad))
            one->faults = FAULT_BIT(FAULT_ORBIT);
        blame(one, left_out);
        if (!guesses && !faults_find(&advice->left_out, one->norad, FAULT_ORBIT))
            one->found = one->faults;
        if (one->copies_used > 0 && estimate->calibrated)
            blame(one, calibration_faults(advice->calibration));
    }
}
