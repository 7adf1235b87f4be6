#pragma once

/* The phase of one burst against time, for plots. */

enum {
    TRACE_POINTS = 1400,
    TRACE_EDGE_POINTS = 241,
};

#define TRACE_START_S (-5e-3) /* from the beginning of bit 1 */
#define TRACE_STEP_S 40e-6
#define TRACE_EDGE_STEP_S 5e-6

/* Phases are from the unmodulated carrier, and NaN where the signal does not show them. */
struct signal_trace {
    double phase_rad[TRACE_POINTS];

    /* The means of all rising and all falling edges, with the bit clock's tick in the middle. */
    double rise_rad[TRACE_EDGE_POINTS];
    double fall_rad[TRACE_EDGE_POINTS];
};
