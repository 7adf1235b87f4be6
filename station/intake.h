#pragma once

/* The one way into the store for bursts and element sets, whether they come by HTTP, by TCP or from
 * a receiver. */

#include "ingest/records/records.h"
#include "station/station.h"

/* Start from all zero, and release `report` with read_report_free. */
struct receipt {
    size_t accepted;   /* new, and committed */
    size_t duplicates; /* stored before */
    struct read_report report;
};

enum intake_result {
    INTAKE_DONE,
    INTAKE_UNUSABLE,     /* the file as a whole; nothing was stored */
    INTAKE_STORE_FAILED, /* some rows may be stored: sending all of them again is safe */
};

enum intake_result intake_bursts(struct station *station, struct db *db, const char *bytes,
                                 size_t size, const struct read_options *options,
                                 struct receipt *receipt, struct error *error);

enum intake_result intake_orbits(struct db *db, const char *bytes, size_t size,
                                 struct receipt *receipt, struct error *error);

json_t *form_receipt(const struct receipt *receipt);

void intake_declare_metrics(struct metrics *metrics);
