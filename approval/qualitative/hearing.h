#pragma once

/* What the burst records of a test show besides positions: which of the beacon's bursts were heard,
 * and when the station was hearing other beacons. */

#include "approval/qualitative/campaign.h"
#include "doppler/options.h"
#include "protocols/burst.h"

/* Galileo's calibration beacons send every 150 s. A longer silence may be the station's. */
#define LONGEST_LISTENING_GAP (160 * UTC_SECOND)

/* One burst of the beacon, however many satellites relayed it. */
struct beacon_burst {
    utc_t time;
    const struct burst *record; /* the copy with the fewest wrong bits */
    unsigned copies;
    bool repeated; /* another copy, or the burst before, has the very same bits */
};

/* A time in which other beacons kept coming in. */
struct listening {
    uint32_t norad; /* the low-orbit satellite that they came through; 0 for medium orbits */
    utc_t from, to;
};

/* It borrows the records. */
struct hearing {
    bool own_radio;       /* the test rests on downlinks that this station received */
    struct place station; /* of that radio; lat_deg is NaN when it is not known */
    bool carrier_is_late; /* a low-orbit carrier shows that its clock or an orbit is off */
    bool of_reference;    /* the beacon is one of the station's references */
    struct {
        struct beacon_burst *items;
        size_t count, capacity;
    } bursts; /* in order of time */
    struct {
        struct listening *items;
        size_t count, capacity;
    } listening;
};

/* Of other beacons' records only the first of each minute matters, for each low orbit and for the
 * medium orbits together. `has_radio` decides `own_radio` where the records cannot. */
struct hearing hearing_of(const struct campaign *campaign, const struct burst_list *records,
                          const struct orbit_library *orbits, const struct locate_options *options,
                          bool has_radio);
void hearing_free(struct hearing *hearing);

/* The index of the first burst at or after that time; the count when there is none. */
size_t hearing_first_from(const struct hearing *hearing, utc_t time);
size_t hearing_count_heard(const struct hearing *hearing, utc_t from, utc_t to);

/* A stretch of time, and the beacon's bursts in it. */
struct coverage {
    double seconds;
    size_t heard;
};

/* The part of that time in which other beacons came through `norad`. */
struct coverage hearing_listened(const struct hearing *hearing, uint32_t norad, utc_t from,
                                 utc_t to);

/* The last hour of the test in which anything was heard. That is the part that the station is
 * checked on, as checking days of references takes minutes. False when nothing was heard. */
bool hearing_last_hour(const struct hearing *hearing, const struct campaign *campaign, utc_t *from,
                       utc_t *to);
