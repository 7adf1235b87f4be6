#pragma once

/* From what a receiver or a lab noted to what the beacon did. */

#include "approval/bench/setup.h"
#include "protocols/lab_log.h"

/* Takes out the error of the radio's clock. Times change only if it counted them from samples. */
void calibrate_clock(struct burst *bursts, size_t count, double ppm, bool sampled);

/* Leaves the beacon's own power in `level_dbm`, or NaN. False when some bursts had a level that
 * could not be turned into one. */
bool calibrate_power(struct burst *bursts, size_t count, const struct bench_setup *setup);

/* Gives each burst the temperature that the log has at its time. False when it covers none. */
bool calibrate_temperatures(struct burst *bursts, size_t count, const struct lab_log *log);
