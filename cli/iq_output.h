#pragma once

/* The IQ that `simulate` writes in place of burst records. */

#include "cli/iq_spread.h"
#include "cli/replay.h"
#include "cli/scenario.h"
#include "radio/synthesis/scene.h"

struct iq_output {
    const char *path; /* NULL when no IQ is wanted */
    struct sample_format format;
    double rate_hz, center_hz, cn0_dbhz;
    bool continuous;
    struct modulation modulation;
    enum chip_shape chip_shape;
};

/* clang-format off */
#define IQ_OUTPUT_OPTIONS(iq)                                                                      \
    {"iq", "FILE", option_string, &(iq)->path,                                                     \
     "write SigMF instead of records; - for raw samples"},                                         \
    {"format", "cf32|cs16|cs8|cu8", option_sample_format, &(iq)->format,                           \
     "of the IQ (default cs16)"},                                                                  \
    {"rate", "HZ", option_hertz, &(iq)->rate_hz, "samples a second (default 100000)"},             \
    {"center", "HZ", option_hertz, &(iq)->center_hz,                                               \
     "(default: the multiple of 5 kHz nearest to --carrier)"},                                     \
    {"cn0", "DBHZ", option_number, &(iq)->cn0_dbhz, "of each burst (default 45)"},                 \
    {"chips", "SHAPE", option_chip_shape, &(iq)->chip_shape,                                       \
     "half-sine (default), root-raised-cosine or rectangular"},                                    \
    {"continuous", NULL, option_flag, &(iq)->continuous, "also write the noise between bursts"}
/* clang-format on */

void iq_output_init(struct iq_output *output);

/* The band as the scenario's one satellite hears it, or as it is beside the beacon when there is
 * none. False, having said why, when it cannot be written. */
bool iq_output_write(const struct iq_output *output, struct scenario *scenario);
