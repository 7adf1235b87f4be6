#pragma once

/* First-generation bursts (C/S T.001), anywhere in the band of IQ samples or in audio. */

#include "radio/demodulator.h"

extern const struct demodulator demodulator_first_generation;
