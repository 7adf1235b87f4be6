#pragma once

/* The two fits of a curve, one each side of the ground track, found with no guess. */

#include "doppler/leo/fit.h"

/* The likelier comes first. Under the ground track the two may be the same place. */
struct sides {
    struct fit fit[2];
};

/* The best of a coarse grid over one half of the satellite's footprint. Wild points hardly move
 * it. */
struct vector sides_find_start(const struct curve *curve);

void sides_fit(struct curve *curve, struct vector start, struct sides *sides);
void sides_refine(struct curve *curve, const struct equations *shared, struct sides *sides);

/* Of both together. */
double sides_evidence(const struct sides *sides);

/* A bend lets the wrong side of a beacon's pass fit a little less badly, by moving it. Where that
 * side is out of the running anyway, it is put back: the mirror image of a straight drift. */
void sides_straighten_mirror(struct curve *curve, struct sides *sides);
