#include "cli/iq_bursts.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

bool iq_bursts_lose(struct iq_bursts *bursts)
{
    struct scenario *scenario = bursts->scenario;
    return random_uniform(&scenario->random, 0, 1) < scenario->impairments.loss_share;
}

static void add_keyed(struct scene *scene, struct transmission transmission,
                      const struct keyed_burst *keyed, double delay_s)
{
    struct keying_change *changes = memory_zeroed(keyed->change_count, sizeof *changes);
    for (size_t i = 0; i < keyed->change_count; i++)
        changes[i] =
            (struct keying_change){keyed->changes[i].time_s + delay_s, keyed->changes[i].state};
    transmission.changes = changes;
    transmission.change_count = keyed->change_count;
    scene_add(scene, transmission);
    free(changes);
}

/* A burst from a keying log keeps its own times; any other is keyed perfectly. */
bool iq_bursts_add(struct iq_bursts *bursts, const struct emission *emission,
                   struct iq_arrival arrival, struct error *error)
{
    struct scenario *scenario = bursts->scenario;
    const struct modulation *modulation = &bursts->modulation;
    struct transmission transmission = {
        .modulation = *modulation,
        .amplitude = 1,
        .phase_rad = random_uniform(&scenario->random, 0, 2 * M_PI),
        .offset_hz = arrival.offset_hz,
        .sweep_hz_per_s = arrival.sweep_hz_per_s,
    };
    const struct message *message = emission->message;
    double middle_s = utc_seconds_between(scenario->from, emission->time) + arrival.delay_s;
    struct keyed_burst keyed;
    bool is_keyed = keyed_bursts_find(&scenario->keying, scenario->from, emission->time,
                                      &bursts->keying_cursor, &keyed);
    if (message->generation == 2)
        return iq_spread_add(bursts->scene, message, bursts->chip_shape, is_keyed ? &keyed : NULL,
                             transmission, middle_s, error);
    struct frame frame;
    if (!frame_from_hex(message->received, message->self_test, &frame))
        return error_set(error, "--iq needs whole messages");
    if (is_keyed) {
        add_keyed(bursts->scene, transmission, &keyed, arrival.delay_s);
        return true;
    }
    double length_s = modulation->preamble_s + (double)frame.count / modulation->bit_rate;
    scene_add_frame(bursts->scene, transmission, &frame, middle_s - length_s / 2);
    return true;
}
