#pragma once

/* What the commands say of a station's downlink records. */

#include "doppler/locate.h"

/* Resolves those that the locator holds, and says on standard error what was left out and how far
 * the radio is off. False when they need --station, and it is not given. */
bool downlink_notes_resolve(struct locator *locator);
