#pragma once

/* One second-generation burst from the synthesiser, through the receiver. */

#include "protocols/burst.h"
#include "radio/second/synthesiser.h"

/* A test-coded PLB at 43.5, -1.4. */
#define SPREAD_BEACON_HEX "09C3C00132495C00080B333000000000000BFFF000007FE1E7402A57C249E5F"

struct spread_beacon {
    struct spread_modulation modulation;
    double cn0_dbhz, offset_hz, sweep_hz_per_s;
    double spur_dbc, spur_hz; /* a line that comes and goes with the burst */
    int wrong_bit;            /* or 0 */
};

/* Meets every limit, at 85 dB-Hz. */
struct spread_beacon spread_beacon_sound(void);

/* Fails the test unless there is just one record. The radio is tuned 3 kHz under 406.05 MHz. */
struct burst spread_beacon_receive(const struct spread_beacon *beacon);
