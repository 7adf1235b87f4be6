/* Any text as the log of a transmitter's keying. */

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"
#include "ingest/recordings/keying_log.h"
#include "radio/second/waveform.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Chips are read only from more changes than an input has room for, so it is played again and
 * again. Its last change marks the end of a round. */
static void repeat(struct keying *keying)
{
    const size_t round = keying->count - 1;
    const double round_s = keying->items[round].time_s - keying->items[0].time_s;
    keying->count = round;
    while (keying->count <= BURST_CHIPS) {
        struct keying_change change = keying->items[keying->count - round];
        change.time_s += round_s;
        *LIST_APPEND(keying) = change;
    }
    keying->items[keying->count - 1].state = KEYING_OFF;
}

static bool is_one_burst_of_chips(const struct keying *keying)
{
    size_t count = 0;
    while (count < keying->count && keying->items[count].state >= KEYING_CHIPS)
        count++;
    return count > 0 && count + 1 == keying->count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text log = {0};
    struct keying keying = {0};
    struct error error;
    struct keyed_burst burst;
    text_append_bytes(&log, data, size);
    keying_log_read(text_string(&log), &keying, &error);
    if (is_one_burst_of_chips(&keying))
        repeat(&keying);
    for (size_t cursor = 0; keying_next_burst(&keying, &cursor, &burst);) {
        assert(burst.change_count >= 2 && burst.start_s <= burst.end_s);
        frame_to_hex(&burst.frame);
    }
    free(keying.items);
    text_free(&log);
    return 0;
}
