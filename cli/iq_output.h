#pragma once

/* The IQ that `simulate` writes in place of burst records. */

#include "cli/iq_downlink.h"
#include "cli/replay.h"

struct iq_output {
    const char *path; /* NULL when no IQ is wanted */
    struct sample_format format;
    double rate_hz, center_hz, cn0_dbhz;
    bool continuous;
    struct modulation modulation;
    enum chip_shape chip_shape;
    struct iq_downlink downlink;
};

/* clang-format off */
#define IQ_OUTPUT_OPTIONS(iq)                                                                      \
    {"iq", "FILE", option_string, &(iq)->path,                                                     \
     "write SigMF instead of records; - for raw samples"},                                         \
    {"format", "cf32|cs16|cs8|cu8", option_sample_format, &(iq)->format,                           \
     "of the IQ (default cs16)"},                                                                  \
    {"rate", "HZ", option_hertz, &(iq)->rate_hz, "samples a second (default: enough for the signal)"},             \
    {"center", "HZ", option_hertz, &(iq)->center_hz,                                               \
     "(default: near --carrier, or a downlink's)"},                                     \
    {"cn0", "DBHZ", option_number, &(iq)->cn0_dbhz, "of each burst (default 45)"},                 \
    {"chips", "SHAPE", option_chip_shape, &(iq)->chip_shape,                                       \
     "half-sine (default), root-raised-cosine or rectangular"},                                    \
    {"station", "LAT,LON[,HEIGHT]", option_place, &(iq)->downlink.station,                         \
     "write the satellites' downlinks, as they are heard here"},                                   \
    {"radio-error", "HZ", option_number, &(iq)->downlink.radio_error_hz,                           \
     "how much too high that station's radio reads"},                                              \
    {"carrier-cn0", "DBHZ", option_number, &(iq)->downlink.carrier_cn0_dbhz,                       \
     "of a low-orbit downlink (default 58)"},                                                      \
    {"continuous", NULL, option_flag, &(iq)->continuous, "also write the noise between bursts"}
/* clang-format on */

void iq_output_init(struct iq_output *output);

/* The band as the scenario's one satellite hears it, or as it is beside the beacon when there is
 * none, or the downlinks at a station. False, having said why, when it cannot be written. */
bool iq_output_write(struct iq_output *output, struct scenario *scenario);
