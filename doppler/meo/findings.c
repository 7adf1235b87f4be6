#include "doppler/meo/findings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/orbits/norad_set.h"

static void add_finding(struct fault_findings *findings, const struct solution *solution,
                        unsigned bursts, uint32_t norad, unsigned faults)
{
    struct fault_finding *added = LIST_APPEND(findings);
    *added = (struct fault_finding){"", solution->first_burst, bursts, norad, faults};
    memcpy(added->hex_id, solution->hex_id, HEX_ID_SIZE);
}

void findings_add(struct fault_findings *findings, const struct solution *solution)
{
    const struct doa *doa = solution->doa;
    if (doa && doa->found_astray)
        add_finding(findings, solution, solution->bursts, STATION_ITSELF, FAULT_BIT(FAULT_DELAY));
    for (size_t i = 0; doa && i < doa->count; i++) {
        const struct doa_satellite *satellite = &doa->satellites[i];
        if (satellite->found)
            add_finding(findings, solution, satellite->copies, satellite->norad, satellite->found);
    }
}

/* In how many bursts a fault shows. */
static unsigned count_bursts(const struct fault_findings *findings, uint32_t norad,
                             enum fault_kind kind)
{
    unsigned bursts = 0;
    for (const struct fault_finding *one = findings->items; one < LIST_END(findings); one++)
        if (one->norad == norad && one->faults & FAULT_BIT(kind))
            bursts += one->bursts;
    return bursts;
}

struct satellite_faults findings_suspects(const struct fault_findings *some,
                                          const struct fault_findings *others, utc_t from, utc_t to)
{
    const struct fault_findings *lists[] = {some, others};
    struct fault_findings within = {0};
    struct norad_set norads = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const struct fault_finding *one = lists[i]->items; one < LIST_END(lists[i]); one++) {
            if (one->first_burst < from || one->first_burst >= to)
                continue;
            *LIST_APPEND(&within) = *one;
            norad_set_add(&norads, one->norad);
        }
    }
    struct satellite_faults suspects = {0};
    for (size_t i = 0; i < norads.count; i++)
        for (enum fault_kind kind = 0; kind < FAULT_KINDS; kind++)
            if (count_bursts(&within, norads.items[i], kind) >= LASTING_FAULT_BURSTS)
                faults_add(&suspects, (struct satellite_fault){norads.items[i], kind, NAN, NAN});
    free(norads.items);
    free(within.items);
    return suspects;
}

bool findings_blame_station(const struct satellite_faults *suspects)
{
    return suspects && faults_find(suspects, STATION_ITSELF, FAULT_DELAY);
}

bool findings_are_news(const struct satellite_faults *suspects, const struct solution *solution)
{
    if (findings_blame_station(suspects) && !solution->calibrated && !solution->doa->found_astray)
        return true;
    for (size_t i = 0; i < suspects->count; i++) {
        const struct doa_satellite *heard = doa_find(solution->doa, suspects->items[i].norad);
        unsigned enough = FAULT_BIT(suspects->items[i].kind) | FAULT_BIT(FAULT_ORBIT);
        if (heard && !(heard->faults & enough))
            return true;
    }
    return false;
}

void findings_carry_over(const struct solution *alone, size_t alone_count, struct solution *told,
                         size_t told_count)
{
    for (struct solution *one = told; one < told + told_count; one++) {
        struct doa *doa = one->doa;
        doa->found_astray = false;
        for (size_t i = 0; i < doa->count; i++)
            doa->satellites[i].found = 0;
        for (const struct solution *old = alone; old < alone + alone_count; old++) {
            if (old->first_burst > one->last_burst || one->first_burst > old->last_burst)
                continue;
            doa->found_astray |= old->doa->found_astray;
            for (size_t i = 0; i < doa->count; i++) {
                const struct doa_satellite *before = doa_find(old->doa, doa->satellites[i].norad);
                doa->satellites[i].found |= before ? before->found : 0;
            }
        }
    }
}
