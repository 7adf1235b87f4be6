#pragma once

/* An alert as a SIT 185 message, in the six-section layout of the RCC Messages Manual 5.1. */

#include "base/text.h"
#include "doppler/orbits/satellites.h"
#include "mcc/alert.h"

/* Upper-case ASCII, in lines of at most SIT185_LINE_LENGTH characters that end with "\n". */
void sit185_write(struct text *text, const struct alert *alert,
                  const struct satellite_list *satellites);

enum {
    SIT185_LINE_LENGTH = 69
};
