#pragma once

/* A qualitative test to spoil: two days, two satellites, and a true fix from each qualifying pass,
 * as solutions and as another LUT's table. */

#include "approval/qualitative/judge.h"

#define RIG_BEACON "193DC8D552FFBFF"
#define RIG_OTHER_BEACON "1C7C000002FFBFF"

enum {
    RIG_SECOND_NORAD = 57166
};

/* Points into itself, so it must not move. */
struct rig {
    struct satellite_list satellites; /* S13 and C15 */
    struct orbit_library orbits;
    struct constellation sky;
    struct campaign campaign;
    struct progress progress;
    struct pass_list passes; /* qualifying; solution i and row i of the table are of pass i */
    struct solution_list solutions;
    struct lut_table table;
    struct summary summary;
};

void rig_init(struct rig *rig);
void rig_close(struct rig *rig);

/* Ends the test, and its evidence, after this many qualifying passes. */
void rig_keep_passes(struct rig *rig, size_t count);

/* Moves the fix of a pass to this distance from the site, in both kinds of evidence. */
void rig_displace(struct rig *rig, size_t index, double distance_km);

/* Removes the solution and the row. Later ones move down. */
void rig_lose(struct rig *rig, size_t index);

/* Both replace `summary`, and return it. */
const struct summary *rig_judge(struct rig *rig);
const struct summary *rig_judge_table(struct rig *rig);

/* How many of the sentences contain these words. */
size_t sentences_with(const struct string_list *sentences, const char *words);
