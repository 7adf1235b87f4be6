#pragma once

/* Whether relayed bursts with no dates are on the days that their times suggest. A Doppler curve
 * fits as well on a wrong day, thousands of kilometres away, so the only witness is that a beacon
 * is found where it was before. */

#include "doppler/location.h"
#include "ingest/records/options.h"

/* Rows that follow one another within minutes, and so share their day. */
struct burst_run {
    unsigned long line;
    utc_t first, last;
    bool is_relayed, has_place;
    bool is_sure;      /* by a date, or by a beacon that is where an earlier run had it */
    bool is_plausible; /* of it and another, one's satellite could see the other's place */
    bool is_compared;  /* with another run of one of its beacons */
    bool is_stray; /* its bursts give no place on any day, and no other run places their beacons */
};

/* One solution of one run, which may have no place. */
struct run_solution {
    char hex_id[HEX_ID_SIZE];
    size_t run;
    struct location location;
    bool is_placeless; /* on any day, so only `satellite_m` says where the beacon was */
    struct vector satellite_m;
};

/* Set the options, and zero the rest. */
struct burst_days {
    const struct read_options *options;
    struct burst_list open_run;
    struct {
        struct burst_run *items;
        size_t count;
        size_t capacity;
    } runs;
    struct {
        struct run_solution *items;
        size_t count;
        size_t capacity;
    } sightings;
};

/* Takes the rows in their order. */
void burst_days_add(struct burst_days *days, const struct burst *burst, unsigned long line,
                    bool is_dated);

/* False, naming the line, when a run's day is open. In a table that `dates_each_day`, a day is open
 * only if the places speak against it. Releases `days`. */
bool burst_days_finish(struct burst_days *days, bool dates_each_day, struct error *error);
