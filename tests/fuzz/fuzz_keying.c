/* Any text as the log of a transmitter's keying. */

#include <assert.h>
#include <stdlib.h>

#include "ingest/recordings/keying_log.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text log = {0};
    struct keying keying = {0};
    struct error error;
    struct keyed_burst burst;
    text_append_bytes(&log, data, size);
    keying_log_read(text_string(&log), &keying, &error);
    for (size_t cursor = 0; keying_next_burst(&keying, &cursor, &burst);) {
        assert(burst.change_count >= 2 && burst.start_s <= burst.end_s);
        frame_to_hex(&burst.frame);
    }
    free(keying.items);
    text_free(&log);
    return 0;
}
