#pragma once

/* Reads a radio in a thread of its own, and queues what comes. The receiver works in bouts of up to
 * a second, which is more than a radio's own buffers hold. */

#include "ingest/live/radio.h"

enum {
    READ_AHEAD_BLOCK_BYTES = 64 << 10
};

struct queued_block {
    struct queued_block *next;
    struct radio_block block;
    double asked_s, arrived_s; /* by `now_s` */
    unsigned char bytes[];
};

struct read_ahead;

/* With `room_s` of samples queued, the radio has to wait. NULL, with the reason, when no thread can
 * be started. */
struct read_ahead *read_ahead_open(struct radio *radio, double room_s, double (*now_s)(void),
                                   struct error *error);

/* Waits for the next block; release it with free(). NULL, with the reason, when the stream has
 * ended and all of it was taken, or when the radio's `stop_fd` is readable. */
struct queued_block *read_ahead_take(struct read_ahead *queue, struct error *reason);

/* Waits for a read that is under way, and drops what is queued. */
void read_ahead_close(struct read_ahead *queue);
