#pragma once

/* Measures the modulation of one burst whose bits are known, as C/S T.001, 2.2 and 2.3 define it.
 */

#include <complex.h>

#include "protocols/burst.h"
#include "radio/first/frame.h"
#include "radio/measure/signal_trace.h"

/* What a capture should hold. With less, the quantities that need it are NaN. */
#define SIGNAL_LEAD_S 0.22            /* before bit 1, for the start of the carrier */
#define SIGNAL_TAIL_S 0.03            /* after the last bit, for its end */
#define SIGNAL_EDGE_BANDWIDTH_HZ 14e3 /* for rise and fall times */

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
};

/* Sets every field, to NaN where the signal is too weak or too narrow to show it. Below about
 * 43 dB-Hz that is all but the bit rate, which is then the capture's. `trace` may be NULL. */
void signal_measure(const struct signal_capture *capture, struct burst_signal *signal,
                    struct signal_trace *trace);
