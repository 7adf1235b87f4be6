#pragma once

/* What the operator knows of a bench test, and the bursts do not say. */

#include "base/error.h"
#include "doppler/orbits/earth.h"
#include "protocols/burst.h"

/* A time, or seconds from the start of the recording. Neither is known when it was not given. */
struct moment {
    utc_t time;
    double offset_s;
};

struct bench_setup {
    char hex_id[HEX_ID_SIZE]; /* empty for the beacon that was heard most */
    struct place place;       /* of the GNSS antenna; NaN when not surveyed */
    double channel_hz;        /* NaN for the nearest open channel */
    struct moment activated;
    struct moment moved;    /* from here on, the antenna's place kept changing */
    struct moment last_fix; /* after this the GNSS receiver had none */
};

/* Nothing is known. */
struct bench_setup bench_setup_default(void);

bool moment_parse(const char *text, struct moment *moment, struct error *error);

/* In MHz or Hz, from 406.0 to 406.1 MHz. */
bool channel_parse(const char *text, double *channel_hz, struct error *error);
