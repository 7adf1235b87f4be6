#include "ingest/recordings/keying_log.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/recordings/keyed_chips.h"

#define LATEST_S 1e8 /* three years */

static const char *const STATE_NAMES[] = {
    [KEYING_OFF] = "off",           [KEYING_CARRIER] = "carrier", [KEYING_POSITIVE] = "positive",
    [KEYING_NEGATIVE] = "negative", [KEYING_CHIPS] = "++",        [KEYING_CHIPS_I] = "-+",
    [KEYING_CHIPS_Q] = "+-",        [KEYING_CHIPS_IQ] = "--",
};

static bool add_change(const char *seconds, const char *name, struct keying *keying,
                       struct error *error)
{
    struct keying_change last = {0, KEYING_OFF}, change = {0, KEYING_OFF};
    if (keying->count > 0)
        last = keying->items[keying->count - 1];
    if (!string_to_double(seconds, &change.time_s) || change.time_s > LATEST_S)
        return error_set(error, "'%s' is not a time in seconds", seconds);
    if (change.time_s < last.time_s)
        return error_set(error, "the time goes back to %s", seconds);
    while (strcmp(name, STATE_NAMES[change.state]) != 0)
        if (++change.state == COUNT_OF(STATE_NAMES))
            return error_set(
                error, "'%s' is not off, carrier, positive or negative, or chips such as +-", name);
    if (change.state != last.state)
        *LIST_APPEND(keying) = change;
    return true;
}

static bool read_line(const char *start, struct keying *keying, struct error *error)
{
    char line[128], seconds[32], name[32], extra;
    size_t length = strcspn(start, "#\n");
    if (length >= sizeof line)
        return error_set(error, "the line is too long");
    memcpy(line, start, length);
    line[length] = '\0';
    int words = sscanf(line, "%31s %31s %c", seconds, name, &extra);
    if (words == 2)
        return add_change(seconds, name, keying, error);
    return words == EOF || error_set(error, "expected a time and a state, such as '50.1 carrier'");
}

bool keying_log_read(const char *log, struct keying *keying, struct error *error)
{
    for (unsigned long number = 1; *log; number++) {
        if (!read_line(log, keying, error))
            return error_prefix(error, "line %lu", number);
        log += strcspn(log, "\n");
        log += *log == '\n';
    }
    return true;
}

void keying_log_write(const struct keying *keying, struct text *log)
{
    for (size_t i = 0; i < keying->count; i++)
        text_printf(log, "%.*f %s\n", keying->items[i].state < KEYING_CHIPS ? 6 : 9,
                    keying->items[i].time_s, STATE_NAMES[keying->items[i].state]);
}

/* Each phase lasts one or two half bits, so rounding its length follows any usable bit rate. */
static struct frame read_frame(const struct keying_change *changes, size_t count)
{
    struct frame frame = {0};
    size_t halves = 0;
    for (size_t i = 1; i + 1 < count; i++) {
        double length = round((changes[i + 1].time_s - changes[i].time_s) * 2 * FRAME_BIT_RATE);
        bool in_middle_of_bit = halves % 2;
        if (changes[i].state == KEYING_CARRIER || changes[i].state >= KEYING_CHIPS || length < 1 ||
            length > 1 + in_middle_of_bit)
            return (struct frame){0};
        halves += (size_t)length;
        if (halves > (size_t)2 * FRAME_LONG_BITS)
            return (struct frame){0};
        if (halves % 2)
            frame.bits[halves / 2] = changes[i].state == KEYING_POSITIVE;
    }
    if (halves == (size_t)2 * FRAME_SHORT_BITS || halves == (size_t)2 * FRAME_LONG_BITS)
        frame.count = halves / 2;
    return frame;
}

bool keying_next_burst(const struct keying *keying, size_t *cursor, struct keyed_burst *burst)
{
    size_t end = *cursor;
    while (end < keying->count && keying->items[end].state != KEYING_OFF)
        end++;
    if (end >= keying->count)
        return false;
    const struct keying_change *changes = keying->items + *cursor;
    size_t count = end + 1 - *cursor;
    *burst = (struct keyed_burst){.changes = changes,
                                  .change_count = count,
                                  .start_s = changes->time_s,
                                  .end_s = keying->items[end].time_s};
    if (changes->state >= KEYING_CHIPS) {
        keyed_chips_read(burst);
    } else {
        burst->frame = read_frame(changes, count);
        string_copy(burst->hex, sizeof burst->hex, frame_to_hex(&burst->frame).text);
    }
    *cursor = end + 1;
    return true;
}
