#pragma once

/* The station's check of itself, on each source's newest records. It is made when somebody asks,
 * and then kept for twenty times the processor time that it took, so that no number of requests
 * costs more than a twentieth of a core. Safe to use from any thread. */

#include "station/station.h"

/* Its JSON form; NULL when the database fails. */
json_t *self_check_form(struct station *station, struct error *error);

/* Appends its gauges for Prometheus; none when the database fails. */
void self_check_write_metrics(struct station *station, struct text *text);
