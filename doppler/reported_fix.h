#pragma once

/* What another station made of a beacon: a row of its table of solutions, or an MCC's alert, as
 * printed. Unknown numbers are NaN. */

#include "base/utc.h"
#include "protocols/message.h"

/* The store keeps the values of these two. */
enum fix_origin {
    FIX_FROM_TABLE,
    FIX_FROM_ALERT,  /* which an MCC sends only when it has news */
    FIX_FROM_REPORT, /* of a test that lut406 judged */
};

enum fix_system {
    SYSTEM_UNSTATED,
    SYSTEM_LEOSAR,
    SYSTEM_MEOSAR,
    SYSTEM_GEOSAR,
};

/* How a report judged the row and its whole test, in the words of its JSON. */
struct earlier_judgement {
    char status[16];
    char waiver[512];
    char verdict[16];
    char failed_checks[160]; /* with spaces between */
    long min_passes;         /* 0 when it is not stated */
};

struct reported_fix {
    unsigned long line;
    enum fix_origin origin;
    enum fix_system system;
    char satellite[32];  /* S10 where it is recognised, otherwise as typed */
    uint32_t norad;      /* 0 when it is not recognised */
    long orbit;          /* -1 when not given */
    utc_t tca;           /* or the time of a DOA position */
    bool day_is_guessed; /* its row has only a time */
    double cta_deg;
    unsigned satellites_used; /* 0 when not given */
    char hex_id[HEX_ID_SIZE]; /* empty when the LUT gave none */
    double lat_deg, lon_deg;
    double error_km;
    enum {
        BRACKETS_UNSTATED,
        BRACKETS_YES,
        BRACKETS_NO
    } brackets_tca;
    bool has_encoded;
    double encoded_lat_deg, encoded_lon_deg;
    struct earlier_judgement judged;
};

/* Release `items` with free(). */
struct reported_fix_list {
    struct reported_fix *items;
    size_t count;
    size_t capacity;
};

/* A row of a table, of which nothing is known yet. */
struct reported_fix reported_fix_unknown(unsigned long line);

/* Takes the ID and the encoded position. False for text that gives no ID. */
bool reported_fix_take_message(struct reported_fix *fix, const char *hex);

/* An MCC takes two positions this close to match (RCC Messages Manual, 3.2.2.1). */
#define MCC_MATCH_KM 20.0
