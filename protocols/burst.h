#pragma once

/* The burst record: one transmission, as one station received it. Unknown numbers are NaN. */

#include "base/utc.h"
#include "protocols/measurements.h"
#include "protocols/message.h"

enum {
    SOURCE_NAME_SIZE = 64,
    ANTENNA_NAME_SIZE = 24,
};

/* How a burst came, which says where its time and frequency were measured. */
enum burst_path {
    BURST_PATH_DIRECT,    /* from the beacon to the station, with no satellite */
    BURST_PATH_SATELLITE, /* through a satellite; measured as at the satellite */
    BURST_PATH_DOWNLINK,  /* through a satellite, which may be unknown; measured at the station */
};

/* What a receiver measured of the modulation. */
struct burst_signal {
    SIGNAL_MEASUREMENTS(MEASUREMENT_MEMBER)
};

struct burst_chips {
    CHIP_MEASUREMENTS(MEASUREMENT_MEMBER)
};

struct burst_downlink {
    DOWNLINK_MEASUREMENTS(MEASUREMENT_MEMBER)
};

struct burst {
    utc_t time;           /* the middle of the burst; UTC_UNKNOWN in a recording with no start */
    int time_ns;          /* nanoseconds after `time`, from 0 to 999 */
    utc_t stored_at;      /* by the station's own clock; UTC_UNKNOWN outside the store */
    double clock_ahead_s; /* how far the store has found its source's clock to be ahead; else 0 */
    enum burst_path path;
    uint32_t norad;      /* the satellite on that path; 0 when there is none or it is unknown */
    double frequency_hz; /* as received at `time` */
    double level_dbm;
    char source[SOURCE_NAME_SIZE];
    char antenna[ANTENNA_NAME_SIZE];
    struct message message; /* all zero for a point of a bare Doppler curve */

    /* From a demodulator. */
    int upstream_errors[2]; /* bits that it corrected before `message.received` */
    RECEPTION_MEASUREMENTS(MEASUREMENT_MEMBER)
    TIMING_MEASUREMENTS(MEASUREMENT_MEMBER)
    STATION_MEASUREMENTS(MEASUREMENT_MEMBER)
    TUNING_MEASUREMENTS(MEASUREMENT_MEMBER)
    struct burst_signal signal;
    struct burst_chips chips;
    struct burst_downlink downlink;
    STATE_MEASUREMENTS(MEASUREMENT_MEMBER)

    CONDITION_MEASUREMENTS(MEASUREMENT_MEMBER)
};

/* Release `items` with free(). */
struct burst_list {
    struct burst *items;
    size_t count;
    size_t capacity;
};

/* A record of which nothing is known yet. */
struct burst burst_unknown(void);

extern const struct measurement MEASUREMENTS[MEASUREMENT_COUNT];

double burst_get(const struct burst *burst, const struct measurement *measurement);
void burst_set(struct burst *burst, const struct measurement *measurement, double value);

/* Whether any measurement of the group is known. */
bool burst_has(const struct burst *burst, enum measurement_group group);

/* The most that its time may be off; 0 when the record states no doubt. */
double burst_time_doubt_s(const struct burst *burst);

/* Sets the satellite and the default path: `satellite`, or `direct` when `norad` is 0. */
void burst_set_satellite(struct burst *burst, uint32_t norad);

/* Whether it is of processed data. Its time and frequency are then as at the satellite on any path,
 * and rest on a layout that is unverified. */
bool burst_is_processed(const struct burst *burst);

/* Gives a receiver's burst the satellite that its user named, or 0. Of a downlink's bursts, that
 * is only for those that came on the low-orbit carrier. */
void burst_name_satellite(struct burst *burst, uint32_t norad);

/* The names in records and in the store, in the order of the enum and ending with NULL. */
extern const char *const BURST_PATH_NAMES[];
