#pragma once

/* What a qualitative test is judged on. */

#include "approval/qualitative/judge.h"
#include "doppler/spans.h"
#include "sql/db/db.h"

/* Inside a transaction, replaces a campaign's table of another LUT's solutions. */
bool store_campaign_fixes(struct db *db, int64_t id, const struct reported_fix_list *fixes,
                          struct error *error);
bool store_load_campaign_fixes(struct db *db, int64_t id, struct reported_fix_list *fixes,
                               struct error *error);

/* Appends all the solutions that judge_solutions would use, and few others. */
bool store_load_campaign_solutions(struct db *db, const struct campaign *campaign,
                                   struct solution_list *solutions, struct error *error);

/* Adds the element sets that decide these satellites' schedule for the span. */
bool store_load_schedule_orbits(struct db *db, const struct norad_set *satellites, utc_t from,
                                utc_t to, struct orbit_library *orbits, struct error *error);

/* The latest burst through these satellites that the campaign can believe; UTC_UNKNOWN for none. */
bool store_find_last_burst(struct db *db, const struct campaign *campaign,
                           const struct norad_set *satellites, utc_t *time, struct error *error);

/* Adds the satellites that gave any beacon's DOA solutions their copies during the campaign. */
bool store_find_tracked(struct db *db, const struct campaign *campaign,
                        struct norad_set *satellites, struct error *error);

/* Appends the other beacons' records that hearing_of() would use: all where a radio heard a
 * downlink during the campaign, and otherwise those of `spans` and each satellite's first and last.
 * `hex_id` is the campaign's as it is stored. Satellite 0 stands for the records that name none,
 * and in a span for all. */
bool store_sample_other_bursts(struct db *db, const struct campaign *campaign, const char *hex_id,
                               const struct norad_set *satellites, const struct orbit_spans *spans,
                               struct burst_list *bursts, struct error *error);
