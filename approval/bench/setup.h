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

/* What was done to the beacon. It decides the limits, and which rows a PASS needs. */
enum run_kind {
    RUN_FULL, /* the electrical and the navigation tests in one */
    RUN_AMBIENT,
    RUN_SHOCK,
    RUN_GRADIENT,
    RUN_LIFETIME,
    RUN_SELF_TEST,
    RUN_GNSS_SELF_TEST,
    RUN_NAVIGATION,
    RUN_NO_SKY,
    RUN_RESTART, /* with no sky, after it had a position and was switched off */
    RUN_VSWR,    /* into a mismatched load, after an open and a short circuit */
    RUN_HOMER,   /* from IQ at 121.5 MHz, and so for homer_check */
    RUN_COUNT,
};

enum trigger {
    TRIGGER_UNKNOWN,
    TRIGGER_MANUAL,
    TRIGGER_CRASH,
};

enum navigation_source {
    NAVIGATION_AS_CODED,
    NAVIGATION_INTERNAL,
    NAVIGATION_EXTERNAL,
};

/* Of C/S T.001: the current one, or the one that the test reports of that year applied. */
enum edition {
    EDITION_2024,
    EDITION_2014,
    EDITION_2009,
    EDITION_2007,
    EDITION_2000,
};

enum temperature_class {
    CLASS_0,
    CLASS_1,
    CLASS_2,
    CLASS_UNKNOWN,
};

struct bench_setup {
    char hex_id[HEX_ID_SIZE]; /* empty for the beacon that was heard most */
    struct place place;       /* of the GNSS antenna; NaN when not surveyed */
    double channel_hz;        /* NaN for the nearest open channel */
    struct moment activated;
    struct moment moved;    /* from here on, the antenna's place kept changing */
    struct moment last_fix; /* after this the GNSS receiver had none */

    enum run_kind run;
    enum trigger trigger;
    enum navigation_source navigation;
    enum edition edition;
    enum temperature_class temperature_class;
    bool allowance;            /* for the lab's uncertainty */
    bool in_service;           /* the carrier may have aged */
    bool one_ramp;             /* the run is one of a gradient's two parts */
    bool needs_ramps;          /* a gradient cannot pass until temperatures show them */
    bool extension_is_assumed; /* for a fresh battery, as its discharge is not known */

    /* NaN when not given. */
    double life_h; /* that the maker declares */
    double
        extension_min; /* by which a life test makes up for a battery that was not aged in full */
    double soak_c;     /* the temperature before a shock */
    double ppm;        /* by which the radio's clock is fast */
    double full_scale_dbm; /* the beacon's power that fills the samples' range */
    double loss_db;        /* between the beacon and a record's level */
    double homer_dbm[2];   /* the least and greatest peak power that the maker declares */
};

/* The names that users write, in the order of each enum and ending with NULL. */
extern const char *const RUN_NAMES[],
    *const TRIGGER_NAMES[], *const NAVIGATION_NAMES[], *const EDITION_NAMES[], *const CLASS_NAMES[];

/* "Thermal shock" */
const char *run_title(enum run_kind run);

/* The operating range of C/S T.001 4.2.1; NaN for CLASS_UNKNOWN. */
double class_least_c(enum temperature_class temperature_class);
double class_greatest_c(enum temperature_class temperature_class);

/* How fast the chamber must ramp in a gradient, in both generations. */
double class_ramp_c_per_h(enum temperature_class temperature_class, bool elt_dt);

/* Nothing is known. */
struct bench_setup bench_setup_default(void);

bool moment_is_given(struct moment moment);
bool moment_parse(const char *text, struct moment *moment, struct error *error);

/* In MHz or Hz, from 406.0 to 406.1 MHz. */
bool channel_parse(const char *text, double *channel_hz, struct error *error);
