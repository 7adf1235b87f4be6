#pragma once

/* The quantities that the bench measures, and their limits. */

#include "approval/limit_row.h"

/* In the order of the report. */
enum quantity {
    QUANTITY_FAULTY_MESSAGES,
    QUANTITY_FIRST_BURST,
    QUANTITY_PERIOD_MEAN,
    QUANTITY_PERIOD_LEAST,
    QUANTITY_PERIOD_GREATEST,
    QUANTITY_PERIOD_DEVIATION,
    QUANTITY_SHORT_LENGTH,
    QUANTITY_LONG_LENGTH,
    QUANTITY_PREAMBLE,
    QUANTITY_BIT_RATE,
    QUANTITY_PHASE_POSITIVE,
    QUANTITY_PHASE_NEGATIVE,
    QUANTITY_RISE,
    QUANTITY_FALL,
    QUANTITY_SYMMETRY,
    QUANTITY_CARRIER,
    QUANTITY_SHORT_TERM,
    QUANTITY_SLOPE,
    QUANTITY_RESIDUAL,
    QUANTITY_POSITION_ERROR,
    QUANTITY_FIRST_FIX,
    QUANTITY_UPDATE_INTERVAL,
    QUANTITY_POSITION_KEPT,
    QUANTITY_COUNT,
};

/* With the limits of C/S T.001, and not measured. */
struct limit_row bench_row_start(enum quantity quantity);
