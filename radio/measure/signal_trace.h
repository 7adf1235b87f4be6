#pragma once

/* The phase, the power and the spectrum of one burst, for plots. */

#include <math.h>

enum {
    TRACE_POINTS = 1400,
    TRACE_EDGE_POINTS = 241,
    TRACE_POWER_POINTS = 201,
    SPECTRUM_POINTS = 1561, /* 78 kHz on either side, which reaches across the band */
};

#define TRACE_START_S (-5e-3) /* from the beginning of bit 1 */
#define TRACE_STEP_S 40e-6
#define TRACE_EDGE_STEP_S 5e-6
#define TRACE_POWER_STEP_S 0.1e-3
#define SPECTRUM_STEP_HZ 100.0

/* The greatest level in 100 Hz, against the plain carrier; NaN where it was not seen. */
struct signal_spectrum {
    float level_dbc[SPECTRUM_POINTS];
};

static inline double spectrum_offset_hz(int point)
{
    return (point - (SPECTRUM_POINTS - 1) / 2.0) * SPECTRUM_STEP_HZ;
}

static inline void spectrum_clear(struct signal_spectrum *spectrum)
{
    for (int i = 0; i < SPECTRUM_POINTS; i++)
        spectrum->level_dbc[i] = NAN;
}

/* Phases are from the unmodulated carrier, and NaN where the signal does not show them. */
struct signal_trace {
    double phase_rad[TRACE_POINTS];

    /* The means of all rising and all falling edges, with the bit clock's tick in the middle. */
    double rise_rad[TRACE_EDGE_POINTS];
    double fall_rad[TRACE_EDGE_POINTS];

    /* As a share of the full power, with the point of 90 % in the middle. */
    double power[TRACE_POWER_POINTS];

    struct signal_spectrum spectrum;
};

/* Makes every point unknown. */
void signal_trace_clear(struct signal_trace *trace);
