#pragma once

/* A bench test's status and reports: made afresh while it runs, and kept once it is stopped. */

#include "station/bench_tests.h"
#include "station/forms/limits.h"
#include "station/station.h"

/* Inside a transaction: stores a test that has an end with its verdict, status and reports. With
 * `hear_again` its bursts are copied anew. */
bool station_freeze_bench_test(const struct station *station, struct db *db,
                               struct bench_test *test, bool hear_again, struct error *error);

/* form_bench_test with form_bench_test_status, and as `bursts` its `latest` ones unless that is 0.
 * NULL when the store fails. */
json_t *station_bench_test_form(const struct station *station, struct db *db,
                                const struct bench_test *test, size_t latest, struct error *error);

/* Leaves `report` empty when the test has none in that format. */
bool station_bench_report(const struct station *station, struct db *db,
                          const struct bench_test *test, enum bench_format format,
                          struct text *report, struct error *error);
