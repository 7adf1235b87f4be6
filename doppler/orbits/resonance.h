#pragma once

/* The resonance terms of deep_space.h. */

#include "doppler/orbits/deep_space.h"

#define SIDEREAL_RAD_PER_MIN 4.37526908801129966e-3

/* Leaves no term for an orbit that is not resonant. `rates` are those that the Earth's oblateness
 * gives, and `axis` is in Earth radii. */
void resonance_init(struct deep_space *model, const struct mean_elements *at_epoch,
                    const struct mean_elements *rates, double axis);

/* Replaces the mean motion and the mean anomaly. */
void resonance_apply(const struct deep_space *model, double minutes, struct mean_elements *mean);
