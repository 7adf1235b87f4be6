#pragma once

/* Decides which points of a curve are wild, and fits the rest. */

#include "doppler/leo/sides.h"

enum {
    SPARSE_MAX_POINTS = 64,
    SCREEN_MAX_RIVALS = 8,
};

/* A free drift that bends does not end at its cubic term. The fit absorbs most of the later ones,
 * so its variance is this much too small. From the measured passes of Delfi-C3. */
#define HIDDEN_BEND 3.0

/* Where the beacon would be if other points were the wild ones. */
struct rival {
    struct vector up[2];
    double probability;
};

struct screening {
    struct sides sides; /* with no evidence when nothing fits */
    struct rival rivals[SCREEN_MAX_RIVALS];
    size_t rival_count;  /* 0 when the choice is clear */
    double hidden_error; /* the variance that the fit absorbs, over what its residuals suggest */
};

/* For a beacon's few bursts: weighs the evidence for dropping each. Marks the samples in use. */
void screen_sparse(struct curve *curve, struct screening *screening);

/* For a receiver's many points: clips them, and sets the curve's weight by how far their
 * residuals are correlated. */
void screen_dense(struct curve *curve, struct screening *screening);

static inline void screen(struct curve *curve, struct screening *screening)
{
    screening->rival_count = 0;
    screening->hidden_error = 1;
    if (curve->count <= SPARSE_MAX_POINTS)
        screen_sparse(curve, screening);
    else
        screen_dense(curve, screening);
}
