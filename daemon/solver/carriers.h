#pragma once

/* Records that came on a low-orbit satellite's carrier. They are stored as the station measured
 * them, mostly with no satellite, so the solver names them each time that it takes them up. */

#include "doppler/options.h"
#include "protocols/burst.h"
#include "sql/store/pending.h"

/* Resolves any such records among the bursts, in place, by the stored orbits. */
bool carriers_resolve(struct db *db, const struct locate_options *options,
                      struct burst_list *bursts, struct error *error);

/* Fills `named` with the claim's spans, and with one more for each satellite whose carrier brought
 * bursts of a span that has none. They are in a claim's order. */
bool carriers_name_claim(struct db *db, const struct locate_options *options,
                         const struct claim *claim, struct claim *named, struct error *error);
