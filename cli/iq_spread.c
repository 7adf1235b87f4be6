#include "cli/iq_spread.h"

#include <math.h>
#include <string.h>

#include "protocols/bch.h"
#include "protocols/second/second_generation.h"

bool option_chip_shape(const char *text, void *target, struct error *error)
{
    for (enum chip_shape shape = 0; shape < CHIP_SHAPES; shape++)
        if (strcmp(text, CHIP_SHAPE_NAMES[shape]) == 0) {
            *(enum chip_shape *)target = shape;
            return true;
        }
    return error_set(error, "'%s' is not half-sine, root-raised-cosine or rectangular", text);
}

/* As it was sent, with any wrong bits. A message that came without its check bits gets them. */
static struct bits bits_of(const struct message *message)
{
    struct bits text = {0}, bits = {0};
    int digits = (int)strlen(message->received);
    bits_from_hex(&text, 1, digits, message->received);
    bits_copy(&bits, 1, &text, 3, 4 * digits);
    if (digits < SECOND_GENERATION_DIGITS)
        bch_seal(&bch_second_generation, &bits);
    return bits;
}

bool iq_spread_add(struct scene *scene, const struct message *message, enum chip_shape shape,
                   const struct keyed_burst *keyed, struct transmission transmission,
                   double middle_s, struct error *error)
{
    double band_hz = scene->rate_hz / 2 - fabs(transmission.offset_hz);
    if (2 * band_hz < SECOND_LEAST_RATE_HZ)
        return error_set(
            error,
            "a second-generation burst needs %.0f Hz on either side: see --center and --rate",
            SECOND_LEAST_RATE_HZ / 2);
    struct spread_modulation modulation = spread_modulation_nominal();
    modulation.shape = shape;
    if (keyed) {
        modulation.chip_rate = keyed->chip_rate;
        modulation.q_delay_chips = keyed->q_delay_chips;
    }
    struct spread_burst *burst = spread_burst_new(&modulation, band_hz);
    struct bits bits = bits_of(message);
    chips_spread(&burst->chips, &bits, message->self_test);
    scene_add_spread(scene, transmission, burst, middle_s);
    return true;
}
