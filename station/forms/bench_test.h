#pragma once

#include "doppler/orbits/satellites.h"
#include "station/bench_tests.h"
#include "station/forms/form.h"

/* What is stored of it, as lists and events give it. */
json_t *form_bench_test(const struct bench_test *test);

/* The members that one test's own route adds. */
json_t *form_bench_test_status(const struct judged_bench_test *judged);

/* An array of the `latest` bursts that it is judged on. */
json_t *form_bench_test_bursts(const struct judged_bench_test *judged, size_t latest,
                               const struct satellite_list *satellites);

/* The runs, and a field for each of BENCH_SETTINGS. */
json_t *form_bench_fields(void);

/* Whether Table F.1 has a column for each temperature of this run. */
bool run_is_by_temperature(enum run_kind run);
