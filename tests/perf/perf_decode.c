/* Processor time of message_decode, from hex text to the ID, the trust and the position. */

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"
#include "base/random.h"
#include "protocols/bch.h"
#include "protocols/draft.h"

enum {
    MESSAGES = 4096,
    ROUNDS = 100,
    TARGET_NS = 2000,
};

static const struct sample_message {
    const char *name;
    int generation;
    int errors[2];
} samples[] = {
    {"first generation, no wrong bits", 1, {0, 0}},
    {"first generation, 1 wrong bit", 1, {1, 0}},
    {"first generation, 3 + 2 wrong bits", 1, {3, 2}},
    {"second generation, no wrong bits", 2, {0, 0}},
    {"second generation, 1 wrong bit", 2, {1, 0}},
    {"second generation, 6 wrong bits", 2, {6, 0}},
};

/* One in each equal part of the field, so that none is flipped twice. */
static void damage(struct bits *bits, const struct bch_code *code, int errors,
                   struct random *random)
{
    for (int i = 0; i < errors; i++) {
        int part = (code->last - code->first + 1) / errors;
        bits_flip(bits, code->first + i * part + (int)random_below(random, (uint32_t)part));
    }
}

/* Of any protocol that holds a position, at any place. */
static void make_message(const struct sample_message *sample, struct random *random, char *hex)
{
    struct draft draft;
    struct error error;
    const char *protocol;
    do
        protocol = sample->generation == 2
                       ? "second-generation"
                       : draft_protocol_name(random_below(random, PROTOCOL_COUNT));
    while (!draft_start(&draft, protocol, 201 + random_below(random, 575), &error) ||
           !draft_set_position(&draft, random_uniform(random, -90, 90),
                               random_uniform(random, -180, 180), &error));
    damage(&draft.bits, sample->generation == 1 ? &bch_1 : &bch_second_generation,
           sample->errors[0], random);
    damage(&draft.bits, &bch_2, sample->errors[1], random);
    if (sample->generation == 1)
        bits_to_hex(&draft.bits, 1, LONG_BITS / 4, hex); /* whatever the format flag now says */
    else
        draft_hex(&draft, hex);
}

/* Negative when a message did not decode as it was made. */
static double time_ns(const struct sample_message *sample)
{
    static char texts[MESSAGES][MESSAGE_HEX_SIZE];
    struct random random = {406};
    for (int i = 0; i < MESSAGES; i++)
        make_message(sample, &random, texts[i]);
    clock_t start = clock();
    for (int i = 0; i < MESSAGES * ROUNDS; i++) {
        struct message message;
        if (message_decode(texts[i % MESSAGES], &message) != MESSAGE_ACCEPTED ||
            message.bit_errors[0] != sample->errors[0] ||
            message.bit_errors[1] != sample->errors[1])
            return -1;
    }
    return (double)(clock() - start) * 1e9 / CLOCKS_PER_SEC / (MESSAGES * ROUNDS);
}

int main(void)
{
    int status = EXIT_SUCCESS;
    printf("%-38s %9s   target %d ns\n", "Decoding", "ns each", TARGET_NS);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        double each_ns = time_ns(&samples[i]);
        bool met = each_ns > 0 && each_ns < TARGET_NS;
        printf("%-38s %9.0f   %s\n", samples[i].name, each_ns, met ? "met" : "MISSED");
        if (!met)
            status = EXIT_FAILURE;
    }
    return status;
}
