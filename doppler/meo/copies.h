#pragma once

/* A copy is one burst as one medium-orbit or geostationary satellite heard it. */

#include "doppler/orbits/ephemeris.h"
#include "protocols/burst.h"

/* The copies of a burst reach their satellites within this of each other. */
#define COPIES_WITHIN (UTC_SECOND / 4)

enum state_origin {
    STATE_NONE,
    STATE_GIVEN, /* with the record */
    STATE_PRECISE,
    STATE_FROM_ELEMENTS,
};

struct copy {
    char hex_id[HEX_ID_SIZE];
    utc_t time;
    int time_ns;
    uint32_t norad;
    uint64_t source; /* a hash of its name */
    double frequency_hz, cn0_dbhz;
    struct state satellite;
    utc_t elements_epoch;
    enum state_origin origin;
    bool valid, second_generation;
    bool via_downlink; /* the way down was taken out with the same orbit, and its errors */
    bool starts_burst;
};

/* Release `items` with free(). */
struct copy_list {
    struct copy *items;
    size_t count;
    size_t capacity;
};

/* Ignores a burst with no time or ID. */
void copies_add(struct copy_list *copies, const struct burst *burst);

/* Sorts them by beacon and time, and marks where each burst starts. Drops repeated rows, and bursts
 * in which no copy has a valid message. Finds the states that the records did not give. */
void copies_prepare(struct copy_list *copies, struct ephemeris *ephemeris);

/* Where the beacon's window that begins at `start` ends. Windows lie between whole multiples of
 * `length`; with 0, each burst has its own. */
size_t copies_window_end(const struct copy_list *copies, size_t start, utc_t length);
