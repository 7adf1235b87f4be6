#pragma once

/* What a stored bench test rests on, and its verdict. */

#include "approval/bench/result.h"
#include "sql/store/bench_tests.h"

/* A dossier's section with these keys, and these bursts as its file, is judged as the test is. */
struct bench_test_evidence {
    struct burst_list bursts; /* of one receiver, in order; may be empty */
    json_t *keys;             /* an object of strings, without `run` and what a project declares */
    struct text chamber_log;  /* the file for the key `temperatures`; or empty */
    json_t *calibration;      /* that the keys hold, in its JSON form; or NULL */
    bool is_cut;              /* it has more bursts than a test may */
    struct string_list notes; /* on what was left out */
};

/* Release the evidence even when this fails. */
bool station_load_bench_evidence(struct db *db, const struct bench_test *test,
                                 struct bench_test_evidence *evidence, struct error *error);
void bench_test_evidence_free(struct bench_test_evidence *evidence);

/* Adds to the test's calibrations those of the receivers that it has none for. */
bool station_copy_calibrations(struct db *db, struct bench_test *test, struct error *error);

/* Bursts just before an activation are of a quick restart, or show that its time is wrong. */
bool station_note_earlier_bursts(struct db *db, const char *hex_id, utc_t activated,
                                 struct string_list *notes, struct error *error);

/* overlaps_discount(), against the other beacons in the store. */
bool station_discount_overlaps(struct db *db, struct burst_list *bursts, struct error *error);

/* From `keys`, then from what the project declares. An error reads "NAME: cause". */
bool bench_test_setup(const struct bench_test *test, json_t *keys, struct bench_setup *setup,
                      struct error *error);

struct judged_bench_test {
    enum verdict verdict;
    json_t *needs; /* an array of {key, what, why, required, remaining_s} */
    struct bench_test_evidence evidence;
    struct error problem; /* why its bursts cannot be judged; or "" */
    bool has_report;      /* not before the first burst, nor with a problem */
    struct bench_report report;
};

/* False only when the store fails. Release `judged` even then. */
bool station_judge_bench_test(struct db *db, const struct bench_test *test,
                              struct judged_bench_test *judged, struct error *error);
/* Likewise, but its report has only the series, and nothing is judged. */
bool station_load_bench_series(struct db *db, const struct bench_test *test,
                               struct judged_bench_test *judged, struct error *error);
void judged_bench_test_free(struct judged_bench_test *judged);
