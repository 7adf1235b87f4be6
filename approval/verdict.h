#pragma once

/* The result of any test. What the station could not show is INCOMPLETE, not FAIL. */

enum verdict {
    VERDICT_INCOMPLETE,
    VERDICT_PASS,
    VERDICT_FAIL,
};

/* "PASS" */
const char *verdict_name(enum verdict verdict);
