#pragma once

/* Errors that one satellite has, far beyond those of the others. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The store keeps these by number. */
enum fault_kind {
    FAULT_DELAY,     /* its times are late, in microseconds; corrected */
    FAULT_FREQUENCY, /* its frequencies are high, in hertz; corrected */
    FAULT_ORBIT,     /* no constant explains its errors, or they are gross; left out */
    FAULT_KINDS,
};

/* For a set of kinds. */
#define FAULT_BIT(kind) (1U << (kind))

/* A fault that shows in fewer bursts than this may be a wild copy. */
#define LASTING_FAULT_BURSTS 3

/* Among findings and suspects, a delay under this number says that the station is astray. */
#define STATION_ITSELF 0

struct satellite_fault {
    uint32_t norad;
    enum fault_kind kind;
    double size, doubt; /* NaN for an orbit; the doubt is a standard deviation */
};

enum {
    MAX_FAULTS = 12
};

struct satellite_faults {
    size_t count;
    struct satellite_fault items[MAX_FAULTS];
};

/* "delay", "frequency" or "orbit". */
const char *fault_kind_name(enum fault_kind kind);

/* NULL when there is none. */
const struct satellite_fault *faults_find(const struct satellite_faults *faults, uint32_t norad,
                                          enum fault_kind kind);

/* False when the satellite has one of that kind already, or there is no room. */
bool faults_add(struct satellite_faults *faults, struct satellite_fault fault);
bool faults_leave_out(struct satellite_faults *faults, uint32_t norad);
