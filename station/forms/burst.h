#pragma once

#include "doppler/orbits/satellites.h"
#include "protocols/burst.h"
#include "station/forms/form.h"

/* The record reader takes this form back. What only a demodulator knows is left out of other
 * records, and so are a time and a frequency that a recording does not give. */
json_t *form_burst(const struct burst *burst, const struct satellite_list *satellites);
