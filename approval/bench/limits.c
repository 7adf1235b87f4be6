#include "approval/bench/limits.h"

#include <math.h>

#define NONE INFINITY

/* The carrier's limits come from its channel. The time between changes of the position is the
 * receiver's sleep of 265 s to 15 min, up to 100 s of search, and a wait of up to 52.5 s for the
 * next burst at either end. */
static const struct limit LIMITS[QUANTITY_COUNT] = {
    [QUANTITY_FAULTY_MESSAGES] = {"faulty_messages", "Messages with wrong bits", "", 0, 0, 0,
                                  "T.001 3.2"},
    [QUANTITY_FIRST_BURST] = {"first_burst", "First burst after activation", "s", 2, 47.5, NONE,
                              "T.001 4.5.6"},
    [QUANTITY_PERIOD_MEAN] = {"period_mean", "Repetition period, mean", "s", 2, 48.5, 51.5,
                              "T.001 2.2.1"},
    [QUANTITY_PERIOD_LEAST] = {"period_least", "Repetition period, least", "s", 2, 47.5, 48,
                               "T.001 2.2.1"},
    [QUANTITY_PERIOD_GREATEST] = {"period_greatest", "Repetition period, greatest", "s", 2, 52,
                                  52.5, "T.001 2.2.1"},
    [QUANTITY_PERIOD_DEVIATION] = {"period_deviation", "Repetition period, deviation", "s", 2, 0.5,
                                   2, "T.001 2.2.1"},
    [QUANTITY_SHORT_LENGTH] = {"short_length", "Burst length, short", "ms", 1, 435.6, 444.4,
                               "T.001 2.2.2"},
    [QUANTITY_LONG_LENGTH] = {"long_length", "Burst length, long", "ms", 1, 514.8, 525.2,
                              "T.001 2.2.2"},
    [QUANTITY_PREAMBLE] = {"preamble", "Unmodulated carrier", "ms", 1, 158.4, 161.6, "T.001 2.2.3"},
    [QUANTITY_BIT_RATE] = {"bit_rate", "Bit rate", "bit/s", 2, 396, 404, "T.001 2.2.4"},
    [QUANTITY_PHASE_POSITIVE] = {"phase_positive", "Phase deviation, positive", "rad", 2, 1, 1.2,
                                 "T.001 2.3.6"},
    [QUANTITY_PHASE_NEGATIVE] = {"phase_negative", "Phase deviation, negative", "rad", 2, -1.2, -1,
                                 "T.001 2.3.6"},
    [QUANTITY_RISE] = {"rise", "Modulation rise time", "µs", 0, 50, 250, "T.001 2.3.6"},
    [QUANTITY_FALL] = {"fall", "Modulation fall time", "µs", 0, 50, 250, "T.001 2.3.6"},
    [QUANTITY_SYMMETRY] = {"symmetry", "Modulation symmetry", "", 3, -NONE, 0.05, "T.001 2.3.6"},
    [QUANTITY_CARRIER] = {"carrier", "Carrier frequency", "MHz", 6, -NONE, NONE, "T.001 2.3.1"},
    [QUANTITY_SHORT_TERM] = {"short_term", "Short-term stability", "ppb", 2, -NONE, 2,
                             "T.001 2.3.1"},
    [QUANTITY_SLOPE] = {"medium_term_slope", "Medium-term slope", "ppb/min", 2, -1, 1,
                        "T.001 2.3.1"},
    [QUANTITY_RESIDUAL] = {"medium_term_residual", "Medium-term residual", "ppb", 2, -NONE, 3,
                           "T.001 2.3.1"},
    [QUANTITY_POSITION_ERROR] = {"position_error", "Encoded position error", "m", 0, -NONE, 500,
                                 "T.001 4.5.5.3"},
    [QUANTITY_FIRST_FIX] = {"first_fix", "Time to first fix", "min", 1, -NONE, 10, "T.001 4.5.5.3"},
    [QUANTITY_UPDATE_INTERVAL] = {"update_interval", "Position update interval", "min", 1, 3.5,
                                  17.5, "T.001 4.5.5.4"},
    [QUANTITY_POSITION_KEPT] = {"position_kept", "Position kept", "min", 1, 235, 245,
                                "T.001 4.5.5.2"},
};

struct limit_row bench_row_start(enum quantity quantity)
{
    return limit_row_start(&LIMITS[quantity]);
}
