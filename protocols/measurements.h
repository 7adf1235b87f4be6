#pragma once

/* The one table of a burst's optional measurements. It makes the members of the record, and drives
 * the readers, the JSON form, the CSV columns and the store. To add one, add its row here; a
 * migration can then show it in the view v_bursts.
 *
 * A row is ROW(name, decimals in JSON, slot). The slot is the measurement's index in the stored
 * array `measured`, and never changes. Slots 3 and 4 hold the corrected bits. */

#include <stddef.h>

/* clang-format off */

/* Where a demodulator found the burst. */
#define RECEPTION_MEASUREMENTS(ROW)                                                                \
    ROW(offset_s, 9, 0)  /* from the recording's start */                                          \
    ROW(offset_hz, 3, 1) /* from its centre */                                                     \
    ROW(cn0_dbhz, 1, 2)

/* What it measured of the modulation. These are nested in `signal`. */
#define SIGNAL_MEASUREMENTS(ROW)                                                                   \
    ROW(bit_rate, 3, 5)                                                                            \
    ROW(preamble_ms, 3, 6)                                                                         \
    ROW(duration_ms, 3, 7)                                                                         \
    ROW(phase_positive_rad, 4, 8)                                                                  \
    ROW(phase_negative_rad, 4, 9)                                                                  \
    ROW(rise_us, 1, 10)                                                                            \
    ROW(fall_us, 1, 11)                                                                            \
    ROW(symmetry, 4, 12)                                                                           \
    ROW(short_term_step, 14, 13) /* (f2 - f3) / f2, of successive 100 ms means of frequency */     \
    ROW(sync_errors, 0, 14)                                                                        \
    ROW(power_dbfs, 3, 15)       /* of the plain carrier */                                        \
    ROW(power_rise_ms, 3, 16)                                                                      \
    ROW(spurious_db, 2, 17)      /* the spectrum's greatest excess over the mask */                \
    ROW(spurious_hz, 0, 18)      /* where that is, from the carrier */                             \
    ROW(spurious_from_hz, 0, 19) /* the offsets that were seen */                                  \
    ROW(spurious_to_hz, 0, 20)                                                                     \
    ROW(bit_sync_errors, 0, 47)        /* those of sync_errors that are in bits 1 to 15 */         \
    ROW(power_before_dbc, 2, 48)       /* just outside the burst, with the noise */                \
    ROW(power_before_floor_dbc, 2, 49) /* the most that the receiver alone may read there */

/* What a lab noted beside the burst. */
#define CONDITION_MEASUREMENTS(ROW)                                                                \
    ROW(temperature_c, 2, 21)

/* What a downlink's receiver adds. These are nested in `downlink`. The carrier is that of a
 * low-orbit satellite, as the station heard it when the record came down. */
#define DOWNLINK_MEASUREMENTS(ROW)                                                                 \
    ROW(carrier_hz, 3, 22)                                                                         \
    ROW(carrier_sweep_hz_per_s, 1, 23)                                                             \
    ROW(combined, 0, 24)   /* the copies whose bits decided the message */                         \
    ROW(time_count, 0, 25) /* of a record of processed data */                                     \
    ROW(stored_s, 3, 26)   /* from that record's time until it came down */

/* The satellite's Earth-fixed state at the burst's time, as a MEOLUT logs it. */
#define STATE_MEASUREMENTS(ROW)                                                                    \
    ROW(x_km, 6, 27)                                                                               \
    ROW(y_km, 6, 28)                                                                               \
    ROW(z_km, 6, 29)                                                                               \
    ROW(vx_km_s, 9, 30)                                                                            \
    ROW(vy_km_s, 9, 31)                                                                            \
    ROW(vz_km_s, 9, 32)

/* What a demodulator measured of a second-generation burst. These are nested in `chips`. */
#define CHIP_MEASUREMENTS(ROW)                                                                     \
    ROW(rate, 3, 33)                 /* chips a second */                                          \
    ROW(preamble_rate, 3, 34)                                                                      \
    ROW(rate_change, 3, 35)          /* of that, in a second */                                    \
    ROW(preamble_rate_change, 3, 36)                                                               \
    ROW(q_delay, 4, 37)              /* behind I, in chips */                                      \
    ROW(imbalance_percent, 2, 38)    /* by which the larger rail's amplitude is larger */          \
    ROW(evm_percent, 2, 39)                                                                        \
    ROW(carrier_variation_hz, 3, 40) /* the most within 166.7 ms */                                \
    ROW(power_fall_ms, 3, 41)                                                                      \
    ROW(out_of_band_percent, 3, 42)

/* What a live receiver adds when it cannot know a burst's time: the most that this may be off. */
#define TIMING_MEASUREMENTS(ROW)                                                                   \
    ROW(time_doubt_s, 3, 43)

/* What a receiver adds when it cannot vouch for the frequency: the most that this may be off. */
#define TUNING_MEASUREMENTS(ROW)                                                                   \
    ROW(frequency_doubt_hz, 3, 50)

/* Where it was received, from a site that tells its own place. */
#define STATION_MEASUREMENTS(ROW)                                                                  \
    ROW(station_lat, 7, 44)                                                                        \
    ROW(station_lon, 7, 45)                                                                        \
    ROW(station_height_m, 2, 46)

/* Rows for the tables above. */
#define MEASUREMENT_MEMBER(name, decimals, slot) double name;
#define MEASUREMENT_INDEX(name, decimals, slot) MEASUREMENT_##name,
#define MEASUREMENT_NAME(name, decimals, slot) #name,
#define MEASUREMENT_SIGNAL_NAME(name, decimals, slot) "signal." #name,
#define MEASUREMENT_DOWNLINK_NAME(name, decimals, slot) "downlink." #name,
#define MEASUREMENT_CHIP_NAME(name, decimals, slot) "chips." #name,

/* The names of all but the timing's in a table's header, each followed by a comma. */
#define MEASUREMENT_NAMES                                                                          \
    RECEPTION_MEASUREMENTS(MEASUREMENT_NAME) SIGNAL_MEASUREMENTS(MEASUREMENT_SIGNAL_NAME)          \
    CONDITION_MEASUREMENTS(MEASUREMENT_NAME) DOWNLINK_MEASUREMENTS(MEASUREMENT_DOWNLINK_NAME)      \
    STATE_MEASUREMENTS(MEASUREMENT_NAME) CHIP_MEASUREMENTS(MEASUREMENT_CHIP_NAME)

enum {
    RECEPTION_MEASUREMENTS(MEASUREMENT_INDEX)
    SIGNAL_MEASUREMENTS(MEASUREMENT_INDEX)
    CONDITION_MEASUREMENTS(MEASUREMENT_INDEX)
    DOWNLINK_MEASUREMENTS(MEASUREMENT_INDEX)
    STATE_MEASUREMENTS(MEASUREMENT_INDEX)
    CHIP_MEASUREMENTS(MEASUREMENT_INDEX)
    TIMING_MEASUREMENTS(MEASUREMENT_INDEX)
    STATION_MEASUREMENTS(MEASUREMENT_INDEX)
    TUNING_MEASUREMENTS(MEASUREMENT_INDEX)
    MEASUREMENT_COUNT
};

/* clang-format on */

/* A JSON form has all the measurements of a group, or none. */
enum measurement_group {
    GROUP_RECEPTION,
    GROUP_SIGNAL,
    GROUP_CONDITIONS,
    GROUP_DOWNLINK,
    GROUP_STATE,
    GROUP_CHIPS,
    GROUP_TIMING,
    GROUP_STATION,
    GROUP_TUNING,
};

struct measurement {
    const char *name; /* within its group */
    enum measurement_group group;
    int decimals;
    size_t slot;
    size_t offset; /* in struct burst */
};
