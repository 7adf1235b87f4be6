#pragma once

/* Measures the modulation of one burst whose bits are known, as C/S T.001, 2.2 and 2.3 define it.
 */

#include <complex.h>

#include "protocols/burst.h"
#include "radio/measure/signal_capture.h"
#include "radio/measure/signal_trace.h"

/* What a capture should hold. With less, the quantities that need it are NaN. */
#define SIGNAL_LEAD_S 0.22            /* before bit 1, for the start of the carrier */
#define SIGNAL_TAIL_S 0.03            /* after the last bit, for its end */
#define SIGNAL_EDGE_BANDWIDTH_HZ 14e3 /* for rise and fall times */

/* Sets every field, to NaN where the signal is too weak or too narrow to show it. Below about
 * 43 dB-Hz that is all but the bit rate, which is then the capture's. `trace` may be NULL. */
void signal_measure(const struct signal_capture *capture, struct burst_signal *signal,
                    struct signal_trace *trace);
