#pragma once

/* One activation of one beacon. Its times come from the data, less the lead of a clock that is
 * ahead. */

#include "mcc/cancellation.h"
#include "mcc/position.h"
#include "mcc/reliability.h"
#include "mcc/rotating_fields.h"

enum {
    INCIDENT_MAX_PASSES = 16, /* the latest; about half a day of them */
    INCIDENT_MAX_DOAS = 6,    /* the latest windows; an hour of them */
};

/* The settings of the rules. */
struct incident_rules {
    double match_km;  /* positions match within this, and conflict beyond it */
    double update_km; /* a position that moves this far is news */
    utc_t silence;    /* that closes an incident */
    size_t cancellation_messages;
};

/* The store keeps these two by name. */
enum incident_state {
    INCIDENT_UNLOCATED,
    INCIDENT_UNRESOLVED,
    INCIDENT_CONFIRMED,
    INCIDENT_CONFLICT,
};

enum incident_end {
    END_NONE,
    END_SILENCE, /* never stored: late bursts can fill a silence */
    END_CANCELLATION,
    END_OPERATOR,
    END_MERGE,      /* late bursts joined it to another incident */
    END_WITHDRAWAL, /* all its bursts were withdrawn */
};

/* Both end with NULL. END_NONE is "". */
extern const char *const incident_state_names[];
extern const char *const incident_end_names[];

/* A plain value. All zero is the incident of a beacon that has not been detected. */
struct incident {
    int64_t id;                   /* 0 until it is stored */
    struct message message;       /* the first that is reliable, for the beacon's identity */
    char operator[OPERATOR_SIZE]; /* an aircraft operator's designator, once it was heard */
    utc_t first_detection, last_detection;
    enum incident_state state;
    enum incident_end end;
    utc_t
        ended_at; /* with an end: what is detected up to then is late, and what is later is news */
    utc_t closed_at; /* with END_OPERATOR: when that was, by the station's clock; else 0 or less */
    int64_t merged_into; /* with END_MERGE; 0 until that incident is stored */
    unsigned alerts;
    double clock_ahead_s; /* the most that a clock that dated its bursts is ahead; else 0 */

    struct position reference, encoded;
    struct position other_encoded; /* of the newest and the finest, the one that `encoded` is not */
    struct doppler passes[INCIDENT_MAX_PASSES]; /* one a beacon event, oldest first */
    size_t pass_count;
    struct doa_position doas[INCIDENT_MAX_DOAS]; /* one a window, oldest first */
    size_t doa_count;

    /* News is measured from the last alert, so that small moves add up. */
    struct positions told;
    double least_told_radius_km; /* of DOA positions; 0 before the first */
    struct rotating_fields rotating_fields;

    struct cancellations cancellations;
};

struct incident_rules incident_default_rules(void);

bool incident_is_test(const struct incident *incident);

/* With the latest pass, and the latest DOA position; or the one before, if only that is nominal. */
struct positions incident_positions(const struct incident *incident);

/* An operator's close at `now` by the station's clock. For a live incident that is when it ends,
 * whatever its bursts are dated. A replay or a simulation ends with its last detection. */
void incident_close(struct incident *incident, utc_t now, utc_t silence);

/* One that was unlocated is unresolved once it holds a position. */
void incident_note_located(struct incident *incident);

/* No burst of it is dated later. */
utc_t incident_last_date(const struct incident *incident);

/* Widens the incident's span to hold the time. */
void incident_extend(struct incident *incident, utc_t time);

/* The encoded position is the newest. But a coarse one, from a message whose second field was lost,
 * gives way to the newest fine one if it is consistent with that. */
void incident_keep_encoded(struct incident *incident, struct position encoded);

/* Removes what is kept of the same beacon event, and returns it; unknown if there was nothing. */
struct doppler incident_take_pass(struct incident *incident, const struct doppler *pass);

/* Keeps a pass of an event that it does not have, and drops the oldest if it must. */
void incident_keep_pass(struct incident *incident, const struct doppler *pass);

/* The same two for DOA positions. */
struct doa_position incident_take_doa(struct incident *incident, const struct doa_position *doa);
void incident_keep_doa(struct incident *incident, const struct doa_position *doa);
