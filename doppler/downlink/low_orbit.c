/* A record gives the carrier's frequency and sweep as it came down. The satellite that sent it is
 * above the horizon, has that Doppler shift but for a steady error, and sweeps alike. Mostly only
 * one is in view. Between two, the one wins whose error is the same in more of the pass's records.
 *
 * A burst's subcarrier is its upper sideband less the carrier, so the radio's error is not in it.
 * It has its own share of the Doppler shift, up to 4 Hz, which the orbit gives.
 *
 * A clock that is d seconds ahead moves a position by 7 d km, and nothing in a beacon's curve shows
 * it. The carrier does: its error is a + b t - d times its sweep, where a and b are the
 * oscillators'. */

#include "doppler/downlink/low_orbit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/normal_equations.h"

/* The carrier's 3.2 kHz, and a radio that is up to 7 parts in a million off. */
#define GREATEST_ERROR_HZ 14e3

/* The loop's noise, and a clock or an orbit that is some seconds off. */
#define SWEEP_DOUBT_HZ_PER_S 10.0
#define SWEEP_DOUBT_SHARE 0.15
#define SAME_ERROR_HZ 300.0

#define ONE_PASS (15 * UTC_MINUTE)

/* A radio wanders from a straight line by this in a pass. A lateness is told when it is five times
 * its error, and more than fresh elements explain. */
#define WANDER_HZ 10.0
#define LATENESS_DEVIATIONS 5.0
#define LEAST_LATENESS_S 0.5

/* Later than this it is another pass's carrier, as when a recording is dated in the wrong zone. */
#define GREATEST_LATENESS_S 30.0

/* The two kinds of repeater overlap between these subcarriers. */
#define OVERLAP_FROM_HZ 123e3
#define OVERLAP_TO_HZ 135e3

enum {
    FIRST_WITH_SARR_2 = 14,
    NEIGHBOURS_A_SIDE = 16, /* that are asked */
    NOMINAL_BURSTS = 4,
};

enum downlink_band_id downlink_repeater_of(unsigned cs_number)
{
    return cs_number >= FIRST_WITH_SARR_2 ? BAND_SARR_2 : BAND_SARR_1;
}

/* A record, and when and where it came down. */
struct arrival_record {
    struct burst *burst;
    utc_t time;
    struct site station;
    uint32_t norad; /* once it is resolved; else 0 */
    double error_hz,
        sweep_hz_per_s; /* of its carrier against that satellite's, and the latter's sweep */
};

struct arrival_list {
    struct arrival_record *items;
    size_t count, capacity;
};

static bool sweeps_otherwise(const struct burst_downlink *heard, const struct downlink_leg *leg)
{
    double sweep = LEO_CARRIER_HZ * leg->factor_per_s;
    return fabs(heard->carrier_sweep_hz_per_s - sweep) >
           SWEEP_DOUBT_HZ_PER_S + SWEEP_DOUBT_SHARE * fabs(sweep);
}

/* How much higher the carrier was than this satellite's would be; NaN when it cannot be its. */
static double carrier_error_hz(const struct resolution *resolution,
                               const struct arrival_record *record, uint32_t norad)
{
    const struct burst_downlink *heard = &record->burst->downlink;
    struct downlink_leg leg;
    if (!downlink_leg_in_view(resolution->ephemeris, norad, &record->station, record->time, &leg))
        return NAN;
    double error_hz = heard->carrier_hz - LEO_CARRIER_HZ * leg.factor;
    return sweeps_otherwise(heard, &leg) || fabs(error_hz) > GREATEST_ERROR_HZ ? NAN : error_hz;
}

/* The records around one, itself too, in which a satellite's carrier has the same error. */
static size_t support(const struct resolution *resolution, const struct arrival_list *records,
                      size_t index, uint32_t norad)
{
    const struct arrival_record *record = records->items + index;
    double error_hz = carrier_error_hz(resolution, record, norad);
    size_t count = 0;
    for (size_t i = index < NEIGHBOURS_A_SIDE ? 0 : index - NEIGHBOURS_A_SIDE;
         i < records->count && i <= index + NEIGHBOURS_A_SIDE && !isnan(error_hz); i++) {
        const struct arrival_record *other = records->items + i;
        count += llabs(other->time - record->time) < ONE_PASS &&
                 compare_receivers(other->burst, record->burst) == 0 &&
                 fabs(carrier_error_hz(resolution, other, norad) - error_hz) < SAME_ERROR_HZ;
    }
    return count;
}

static enum downlink_fate name_satellite(const struct resolution *resolution,
                                         const struct arrival_list *records, size_t index,
                                         uint32_t *norad)
{
    const struct satellite_list *list = resolution->ephemeris->satellites;
    const struct arrival_record *record = records->items + index;
    enum downlink_fate fate = FATE_NO_SATELLITE;
    for (const struct satellite *one = list->items; one < LIST_END(list); one++) {
        bool can_send = one->relay == RELAY_SARSAT ||
                        (one->relay == RELAY_COSPAS && burst_is_processed(record->burst));
        if (!can_send || !satellite_in_service(one, record->time) ||
            isnan(carrier_error_hz(resolution, record, one->norad)))
            continue;
        size_t rival = fate == FATE_NO_SATELLITE ? 0 : support(resolution, records, index, *norad);
        size_t own = rival == 0 ? 1 : support(resolution, records, index, one->norad);
        if (own >= rival) {
            fate = own > rival ? FATE_RESOLVED : FATE_AMBIGUOUS;
            *norad = one->norad;
        }
    }
    return fate;
}

static double uplink_hz(const struct resolution *resolution, const struct burst *burst,
                        const struct downlink_leg *leg)
{
    double subcarrier_hz = (burst->frequency_hz - burst->downlink.carrier_hz) / leg->factor;
    enum downlink_band_id band =
        downlink_repeater_of(satellite_cs_number(resolution->ephemeris->satellites, leg->norad));
    if (subcarrier_hz < OVERLAP_FROM_HZ || subcarrier_hz > OVERLAP_TO_HZ)
        band = subcarrier_hz < OVERLAP_FROM_HZ ? BAND_SARR_2 : BAND_SARR_1;
    return UPLINK_CENTER_HZ + subcarrier_hz - DOWNLINK_BANDS[band].center_hz;
}

static enum downlink_fate resolve_record(const struct resolution *resolution,
                                         const struct arrival_list *records, size_t index,
                                         uint32_t norad)
{
    struct arrival_record *record = records->items + index;
    struct burst *burst = record->burst;
    struct downlink_leg leg;
    if (!downlink_leg_in_view(resolution->ephemeris, norad, &record->station, record->time, &leg) ||
        sweeps_otherwise(&burst->downlink, &leg))
        return FATE_NO_SATELLITE;
    record->norad = norad;
    record->error_hz = burst->downlink.carrier_hz - LEO_CARRIER_HZ * leg.factor;
    record->sweep_hz_per_s = LEO_CARRIER_HZ * leg.factor_per_s;
    resolution->report->carrier_error_hz = record->error_hz;
    if (burst_is_processed(burst))
        burst_set_satellite(burst, norad);
    else
        resolution_apply(burst, &leg, uplink_hz(resolution, burst, &leg));
    return FATE_RESOLVED;
}

static void leave_out(const struct arrival_record *first, const struct arrival_record *end,
                      struct downlink_report *report)
{
    for (const struct arrival_record *one = first; one < end; one++) {
        if (!one->norad)
            continue;
        one->burst->path = BURST_PATH_DOWNLINK;
        report->fates[FATE_RESOLVED]--;
        report->fates[FATE_NO_SATELLITE]++;
    }
}

/* Fits the pass of the record at `first`, and returns where it ends. */
static size_t check_lateness(const struct arrival_list *records, size_t first,
                             struct downlink_report *report)
{
    const struct arrival_record *start = records->items + first, *one = start;
    struct normal_equations equations = {.size = 3};
    for (; one < LIST_END(records) && one->time - start->time < ONE_PASS &&
           compare_receivers(one->burst, start->burst) == 0 &&
           (!one->norad || one->norad == start->norad);
         one++)
        if (one->norad)
            normal_equations_add(
                &equations,
                (double[]){1, utc_seconds_between(start->time, one->time), -one->sweep_hz_per_s},
                one->error_hz, 1);
    double terms[3];
    if (normal_equations_solve(&equations, terms)) {
        double doubt_s =
            WANDER_HZ * sqrt(normal_equations_leverage(&equations, (double[]){0, 0, 1}));
        if (fabs(terms[2]) > fmax(GREATEST_LATENESS_S, LATENESS_DEVIATIONS * doubt_s))
            leave_out(start, one, report);
        else if (fabs(terms[2]) > fmax(fmax(LEAST_LATENESS_S, LATENESS_DEVIATIONS * doubt_s),
                                       fabs(report->lateness_s)))
            report->lateness_s = terms[2];
    }
    return (size_t)(one - records->items);
}

static int by_arrival(const void *left, const void *right)
{
    const struct arrival_record *a = left, *b = right;
    int order = compare_receivers(a->burst, b->burst);
    return order ? order : (a->time > b->time) - (a->time < b->time);
}

void low_orbit_resolve(const struct resolution *resolution, struct burst_choice *records)
{
    struct arrival_list arrivals = {0};
    for (size_t i = 0; i < records->count; i++) {
        struct burst *burst = records->items[i];
        double stored_s = burst_is_processed(burst) ? burst->downlink.stored_s : 0;
        *LIST_APPEND(&arrivals) = (struct arrival_record){
            .burst = burst,
            .time = utc_add_seconds(burst->time, stored_s),
            .station = earth_site(resolution_receiver(resolution, burst).place)};
    }
    if (arrivals.count > 1)
        qsort(arrivals.items, arrivals.count, sizeof *arrivals.items, by_arrival);
    for (size_t i = 0; i < arrivals.count; i++) {
        uint32_t norad = arrivals.items[i].burst->norad;
        enum downlink_fate fate =
            norad ? FATE_RESOLVED : name_satellite(resolution, &arrivals, i, &norad);
        if (fate == FATE_RESOLVED)
            fate = resolve_record(resolution, &arrivals, i, norad);
        resolution->report->fates[fate]++;
    }
    for (size_t first = 0; first < arrivals.count;)
        first = check_lateness(&arrivals, first, resolution->report);
    free(arrivals.items);
}

static int compare_events(const struct burst *a, const struct burst *b)
{
    int order = strcmp(a->message.hex_id, b->message.hex_id);
    return order ? order : (a->norad > b->norad) - (a->norad < b->norad);
}

static int by_event(const void *left, const void *right)
{
    const struct burst *a = *(struct burst *const *)left, *b = *(struct burst *const *)right;
    int order = compare_events(a, b);
    return order ? order : (a->time > b->time) - (a->time < b->time);
}

/* The repeater is preferred, because the layout of processed data is unverified. */
void low_orbit_choose_one_way(struct burst_choice *records, struct downlink_report *report)
{
    struct burst **items = records->items;
    if (records->count > 1)
        qsort(items, records->count, sizeof(struct burst *), by_event);
    for (size_t first = 0, end; first < records->count; first = end) {
        size_t processed = burst_is_processed(items[first]);
        for (end = first + 1;
             end < records->count && compare_events(items[first], items[end]) == 0 &&
             items[end]->time - items[end - 1]->time < ONE_PASS;
             end++)
            processed += burst_is_processed(items[end]);
        size_t repeated = end - first - processed;
        bool keeps_processed = repeated < NOMINAL_BURSTS && processed > repeated;
        for (size_t i = first; i < end; i++)
            if (burst_is_processed(items[i]) != keeps_processed) {
                items[i]->path = BURST_PATH_DOWNLINK;
                report->fates[FATE_TWICE]++;
            }
    }
}
