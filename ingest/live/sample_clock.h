#pragma once

/* The time of a live stream's samples. It runs by their count, which has no jitter, and is held to
 * the computer's clock by the promptest deliveries: buffers delay samples, but never bring one
 * early.
 *
 * A delay is a backlog, a loss, or both, and only what follows can tell:
 *
 *   What follows                                   The delay was
 *   a prompt delivery                              a backlog; every sample before it is on time
 *   the same delay for 5 s, with the reader idle   a loss, or a link's steady backlog; doubted,
 *                                                  unless the radio said that it overflowed
 *   30 s in which it grows, with the reader idle   losses, doubted likewise
 *   a delivery that seems early                    a backlog after all; the loss is taken back
 *
 * A jump in the radio's own timestamps is a loss at once. A source that is faster than real time
 * keeps the time of its count. Nothing here reads a clock. */

#include <stdint.h>

#include "ingest/live/sample_losses.h"

/* Less is a crystal's drift or a network's jitter, and no doubt is stated for it. */
#define SAMPLE_CLOCK_TOLERANCE_S 0.02

/* What one read gave. */
struct sample_delivery {
    size_t count;
    double arrival_s;
    double waited_s; /* how long the reader had nothing to do but wait for it */
    bool overflowed; /* the radio says that samples were lost before it */
    double stamp_s;  /* the radio's own time of its first sample, from any epoch; or NaN */
};

/* Deliveries that have come with the same delay. */
struct steady_delay {
    double first_s, least_s; /* delays */
    double offset_s;         /* where it was first seen */
    double since_s, seen_s, waited_s;
};

/* The time since the last prompt delivery. */
struct lag {
    double offset_s, since_s; /* of that delivery */
    double waited_s;
    bool overflowed;
    double first_overflow_s, last_overflow_s; /* offsets */
    struct steady_delay steady;               /* all zero at first */
};

/* Start with `{.rate_hz = ...}`, and `queued_s` if the radio ran before the first read. */
struct sample_clock {
    double rate_hz;
    double queued_s; /* the most that the first samples waited for the reader; 0 once it is idle */

    uint64_t received, dropped; /* samples */
    double first_s;             /* when the first sample was taken */
    double now_s, delay_s;      /* of the latest delivery */
    double next_stamp_s;
    struct sample_losses losses;
    double losses_changed_s;
    struct lag lag;

    double buffering_s; /* by which `first_s` may still prove too late */
    double window_end_s;
    double least_delay_s, previous_delay_s; /* in this window, and in the one before */
};

void sample_clock_count(struct sample_clock *clock, const struct sample_delivery *delivery);

/* When the first sample was taken, by all that has come. */
double sample_clock_first_s(const struct sample_clock *clock);

/* Of the sample that came `offset_s` after the first. Its doubt is 0 when the time is right. */
struct lateness sample_clock_lateness(const struct sample_clock *clock, double offset_s);

/* Whether a doubted loss has stood for a minute, with nothing queued. The stream is then unlikely
 * to settle it, but a new connection would have no backlog. */
bool sample_clock_stays_in_doubt(const struct sample_clock *clock);

/* False while the deliveries since that sample have all been late, and later ones may tell why. */
bool sample_clock_has_settled(const struct sample_clock *clock, double offset_s);
