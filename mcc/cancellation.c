#include "mcc/cancellation.h"

#include <stdlib.h>
#include <string.h>

#include "doppler/solution.h"

#define CANCELLATION_WITHIN (110 * UTC_SECOND)

static void drop_oldest(struct cancellations *cancellations)
{
    memmove(cancellations->times, cancellations->times + 1, --cancellations->count * sizeof(utc_t));
}

bool cancellations_add(struct cancellations *cancellations, utc_t time, utc_t order, size_t needed)
{
    utc_t *times = cancellations->times;
    if (order <= cancellations->last_distress)
        return false;
    for (size_t i = 0; i < cancellations->count; i++)
        if (llabs(times[i] - time) < SAME_BURST_WITHIN)
            return false;

    if (cancellations->count == CANCELLATIONS_KEPT)
        drop_oldest(cancellations);
    size_t place = cancellations->count++;
    for (; place > 0 && times[place - 1] > time; place--)
        times[place] = times[place - 1];
    times[place] = time;

    for (size_t first = 0; first + needed <= cancellations->count; first++)
        if (times[first + needed - 1] - times[first] <= CANCELLATION_WITHIN)
            return true;
    return false;
}

void cancellations_void(struct cancellations *cancellations, utc_t time, utc_t order)
{
    if (order > cancellations->last_distress)
        cancellations->last_distress = order;
    while (cancellations->count > 0 && cancellations->times[0] <= time)
        drop_oldest(cancellations);
}
