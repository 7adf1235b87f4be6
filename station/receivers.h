#pragma once

/* Where the station's receivers stand, and what they can hear by their reported tuning. */

#include "approval/qualitative/campaign.h"
#include "station/station.h"

/* lat_deg is NaN when no setting gives it. */
struct place station_place_of(const struct station_settings *settings, const char *source);

/* The same, or else the place that the source's remote site reports. */
struct place station_place_now(struct station *station, const char *source);

/* Shows a receiver's form in the status, and its state in the metrics. Takes the reference. */
void station_report_receiver(struct station *station, const char *name, json_t *form);
void station_withdraw_receiver(struct station *station, const char *name);

/* The bit 1 << relay for each kind of satellite that a receiver, or with NULL any, can deliver
 * bursts from. False when there is no such receiver. */
bool station_relays_of(struct station *station, const char *receiver, unsigned *relays);

/* Whether that receiver, or with NULL any, hears a downlink. */
bool station_has_radio(struct station *station, const char *receiver);

/* DOA when the receivers hear downlinks, and none of a low orbit. */
enum solution_method station_test_method(struct station *station);

/* Fits a new campaign that names no satellites to the downlinks that the receivers hear, if any.
 * With only medium orbits it is a DOA test, unless `method_chosen`; such a test finds its
 * satellites by itself. A Doppler test gets the Sarsat satellites that are in service at its start.
 */
void station_fit_campaign(struct station *station, bool method_chosen, struct campaign *campaign);
