#include "radio/first/frame.h"

#include <ctype.h>
#include <string.h>

static const char HEX_DIGITS[] = "0123456789ABCDEF";

uint8_t frame_sync_bit(size_t index, bool self_test)
{
    uint32_t sync = self_test ? 0xFFFED0 : 0xFFFE2F;
    return (sync >> (FRAME_SYNC_BITS - 1 - index)) & 1;
}

bool frame_from_hex(const char *hex, bool self_test, struct frame *frame)
{
    *frame = (struct frame){.count = FRAME_SYNC_BITS + 4 * strlen(hex)};
    if (frame->count != FRAME_SHORT_BITS && frame->count != FRAME_LONG_BITS)
        return false;
    for (size_t i = 0; i < FRAME_SYNC_BITS; i++)
        frame->bits[i] = frame_sync_bit(i, self_test);
    for (size_t i = 0; i < frame->count - FRAME_SYNC_BITS; i++) {
        const char *digit = strchr(HEX_DIGITS, toupper((unsigned char)hex[i / 4]));
        if (!digit)
            return false;
        frame->bits[FRAME_SYNC_BITS + i] = ((digit - HEX_DIGITS) >> (3 - i % 4)) & 1;
    }
    return true;
}

struct frame_text frame_to_hex(const struct frame *frame)
{
    struct frame_text hex = {{0}};
    for (size_t i = 0; i < frame->count / 4; i++) {
        const uint8_t *bits = frame->bits + 4 * i;
        hex.text[i] = HEX_DIGITS[bits[0] << 3 | bits[1] << 2 | bits[2] << 1 | bits[3]];
    }
    return hex;
}
