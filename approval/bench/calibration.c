#include "approval/bench/calibration.h"

#include <math.h>

/* No receiver takes 10 mW, so a higher level was measured at the beacon's own connector. */
#define LEAST_CONDUCTED_DBM 10.0

/* A log's first and last readings hold for this long. */
#define LOG_REACH_S 300.0

/* A fast clock reads every frequency low and every time long. */
void calibrate_clock(struct burst *bursts, size_t count, double ppm, bool sampled)
{
    double ratio = 1 + ppm / 1e6;
    for (struct burst *burst = bursts; !isnan(ppm) && burst < bursts + count; burst++) {
        double excess_s = sampled ? burst->offset_s * (1 - 1 / ratio) : 0;
        if (!isnan(excess_s) && burst->time != UTC_UNKNOWN)
            burst->time = utc_add_seconds(burst->time, -excess_s);
        burst->offset_s -= excess_s;
        burst->frequency_hz *= ratio;
        burst->signal.bit_rate *= ratio;
        burst->chips.rate *= ratio;
        burst->chips.preamble_rate *= ratio;
        burst->signal.preamble_ms /= ratio;
        burst->signal.duration_ms /= ratio;
    }
}

bool calibrate_power(struct burst *bursts, size_t count, const struct bench_setup *setup)
{
    double loss_db = setup->loss_db;
    for (size_t i = 0; i < count && isnan(loss_db); i++)
        if (bursts[i].level_dbm >= LEAST_CONDUCTED_DBM)
            loss_db = 0;
    bool all = true;
    for (struct burst *burst = bursts; burst < bursts + count; burst++) {
        double sampled_dbm = burst->signal.power_dbfs + setup->full_scale_dbm;
        double power_dbm = isnan(sampled_dbm) ? burst->level_dbm + loss_db : sampled_dbm;
        all = all && (isnan(burst->level_dbm) || !isnan(power_dbm));
        burst->level_dbm = power_dbm;
    }
    return all;
}

/* How long after the burst a reading was taken; NaN when their clocks cannot be compared. */
static double lead_s(const struct burst *burst, const struct temperature_reading *reading)
{
    return burst->time != UTC_UNKNOWN && reading->time != UTC_UNKNOWN
               ? utc_seconds_between(burst->time, reading->time)
               : reading->offset_s - burst->offset_s;
}

bool calibrate_temperatures(struct burst *bursts, size_t count, const struct lab_log *log)
{
    const struct temperature_reading *first = log->temperatures.items, *after = first;
    const struct temperature_reading *last = first + log->temperatures.count - 1;
    bool covered = false;
    for (struct burst *burst = bursts; burst < bursts + count; burst++) {
        while (after < last && lead_s(burst, after) < 0)
            after++;
        if (!(lead_s(burst, first) <= LOG_REACH_S && lead_s(burst, last) >= -LOG_REACH_S))
            continue;
        const struct temperature_reading *before = after > first ? after - 1 : after;
        double span_s = lead_s(burst, after) - lead_s(burst, before);
        double share = span_s > 0 ? fmin(-lead_s(burst, before) / span_s, 1) : 0;
        burst->temperature_c =
            before->temperature_c + share * (after->temperature_c - before->temperature_c);
        covered = true;
    }
    return covered;
}
