#pragma once

/* What a beacon did with its transmitter, as a logic analyser or an emulator records it: a change a
 * line, as seconds and one of `off`, `carrier`, `positive` and `negative`. `#` starts a comment.
 *
 *   50.125000 carrier
 *   50.285000 positive
 *
 * A second-generation burst has the levels of I and Q for its states: `++`, `-+`, `+-` and `--`.
 */

#include "base/text.h"
#include "ingest/recordings/keyed_burst.h"

/* Appends the changes of a NUL-terminated log. Errors name the line. */
bool keying_log_read(const char *log, struct keying *keying, struct error *error);
void keying_log_write(const struct keying *keying, struct text *log);

/* The next burst from change `*cursor`, which starts at 0. False when there is no more. */
bool keying_next_burst(const struct keying *keying, size_t *cursor, struct keyed_burst *burst);
