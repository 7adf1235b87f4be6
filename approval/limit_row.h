#pragma once

/* One line of the bench's report: a quantity, its limits, what was measured and the outcome. */

#include <stddef.h>

#include "base/error.h"

enum outcome {
    OUTCOME_PASS,
    OUTCOME_FAIL,
    OUTCOME_NOT_MEASURED,
    OUTCOME_NOT_APPLICABLE,
};

struct limit_row {
    const char *key, *label, *unit;
    int decimals;        /* values are judged as they are printed */
    double lower, upper; /* both included; infinite where there is none */

    size_t count;
    double least, mean, greatest; /* NaN without a value */
    enum outcome outcome;
    char remark[160]; /* why it is not measured or not applicable, or how to read it */
};

/* NaN adds nothing. */
void limit_row_add(struct limit_row *row, double value);

/* A row with values passes or fails; one without is not measured, for this reason. */
void limit_row_judge(struct limit_row *row, const char *reason_if_empty);

/* For one value that is known only to lie from `least` to `greatest`, either of which may be
 * infinite. When that straddles a limit, the row is not measured, for this reason. */
void limit_row_judge_between(struct limit_row *row, double least, double greatest,
                             const char *reason_if_open);

/* Sets the outcome and the remark. */
PRINTF_LIKE(3)
void limit_row_settle(struct limit_row *row, enum outcome outcome, const char *format, ...);

/* Rounded as it is printed. */
double limit_row_round(const struct limit_row *row, double value);

struct row_text {
    char text[64];
};

/* "-" for NaN. */
struct row_text limit_row_value(const struct limit_row *row, double value);

/* "396 to 404", "at most 0.05" or "at least 47.5". */
struct row_text limit_row_limits(const struct limit_row *row);

/* "pass", "FAIL", "not measured" or "not applicable". */
const char *outcome_words(enum outcome outcome);
