#pragma once

/* The groups of checks. Each settles its own rows of the report, from the series and the setup. */

#include "approval/bench/result.h"

/* The least C/N0 at which a measurement is used. */
#define CN0_FOR_COUNTING_DBHZ 42.0 /* bits, bit rate and the mean frequency */
#define CN0_FOR_WAVEFORM_DBHZ 54.0

/* From here, even the worst of many bursts is measured as accurately as by a test facility. */
#define CN0_FOR_FULL_ACCURACY_DBHZ 58.0

void bench_check_timing(struct bench_report *report);
void bench_check_signal(struct bench_report *report);
void bench_check_frequency(struct bench_report *report);
void bench_check_position(struct bench_report *report);
