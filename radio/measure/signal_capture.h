#pragma once

/* The samples of one burst, and what the receiver already knows of it. */

#include "radio/first/frame.h"
#include <complex.h>

/* Times are from the first sample. A 1 must be a positive phase first: undo swapped I and Q. */
struct signal_capture {
    const float complex *samples;
    size_t count;
    double rate_hz;
    double bandwidth_hz; /* flat to this far on both sides of the carrier */

    const struct frame *frame;
    double first_bit_s, bit_rate; /* good enough to place every bit within 0.2 ms */
    double offset_hz;             /* of the carrier at `first_bit_s`, within 5 Hz all along */
    double sweep_hz_per_s;
    bool off_centre; /* the receiver's DC offset is not at the carrier */
};
