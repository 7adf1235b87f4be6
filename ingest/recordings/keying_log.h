#pragma once

/* What a beacon did with its transmitter, as a logic analyser or an emulator records it: a change a
 * line, as seconds and one of `off`, `carrier`, `positive` and `negative`. `#` starts a comment.
 *
 *   50.125000 carrier
 *   50.285000 positive
 */

#include "base/text.h"
#include "base/utc.h"
#include "radio/synthesis/modulator.h"

/* Appends the changes of a NUL-terminated log. Errors name the line. */
bool keying_log_read(const char *log, struct keying *keying, struct error *error);
void keying_log_write(const struct keying *keying, struct text *log);

/* The transmitter's time on the air, from coming on to its KEYING_OFF. */
struct keyed_burst {
    const struct keying_change *changes;
    size_t change_count;
    double start_s, end_s;
    struct frame frame; /* with no bits when the changes are not a whole biphase-L message */
};

/* Its middle, as burst records give it, when the log's time 0 is `start`. */
static inline utc_t keyed_burst_time(const struct keyed_burst *burst, utc_t start)
{
    return utc_add_seconds(start, (burst->start_s + burst->end_s) / 2);
}

/* The next burst from change `*cursor`, which starts at 0. False when there is no more. */
bool keying_next_burst(const struct keying *keying, size_t *cursor, struct keyed_burst *burst);
