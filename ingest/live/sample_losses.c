#include "ingest/live/sample_losses.h"

#include <math.h>
#include <string.h>

static void join_oldest(struct sample_losses *losses)
{
    struct sample_loss *items = losses->items;
    items[1].from_s = items[0].from_s;
    items[1].length_s += items[0].length_s;
    items[1].doubted |= items[0].doubted;
    memmove(items, items + 1, --losses->count * sizeof *items);
}

void sample_losses_add(struct sample_losses *losses, struct sample_loss loss)
{
    if (losses->count == MAX_SAMPLE_LOSSES)
        join_oldest(losses);
    losses->items[losses->count++] = loss;
    losses->total_s += loss.length_s;
}

void sample_losses_take_back(struct sample_losses *losses, double length_s)
{
    for (size_t i = losses->count; i-- > 0 && length_s > 0;) {
        struct sample_loss *loss = &losses->items[i];
        if (!loss->inferred)
            continue;
        double taken_s = fmin(length_s, loss->length_s);
        loss->length_s -= taken_s;
        loss->doubted = true;
        losses->total_s -= taken_s;
        length_s -= taken_s;
    }
}

struct lateness sample_losses_before(const struct sample_losses *losses, double offset_s)
{
    struct lateness lateness = {0, 0};
    for (size_t i = 0; i < losses->count && offset_s > losses->items[i].from_s; i++) {
        const struct sample_loss *loss = &losses->items[i];
        if (offset_s > (loss->from_s + loss->to_s) / 2)
            lateness.late_s += loss->length_s;
        if (offset_s < loss->to_s || loss->doubted)
            lateness.doubt_s += loss->length_s;
    }
    return lateness;
}
