#pragma once

/* One message about an incident. An alert stands on its own, and what it says never changes. One
 * that proves untrue is marked with the alert that corrects it. */

#include "mcc/incident.h"
#include "protocols/burst.h"

/* The store keeps these two by name. */
enum alert_type {
    ALERT_INITIAL,
    ALERT_CONFIRMATION,
    ALERT_CONFLICT,
    ALERT_UPDATE,
    ALERT_CANCELLATION,
    ALERT_CORRECTION,
    ALERT_TYPE_COUNT,
};

enum alert_reason {
    NO_ALERT,
    FIRST_DETECTION,
    POSITIONS_MATCH,
    POSITIONS_DIFFER,
    FIRST_POSITION,
    BETTER_POSITION,
    AMBIGUITY_STANDS,
    LIKELIER_A,
    BETTER_DOA,
    NEWER_DOA,
    ENCODED_MOVED,
    ENCODED_REFINED,
    REFERENCE_MOVED,
    REFERENCE_REPLACED,
    CONFLICT_RESOLVED,
    ROTATING_FIELD,
    CANCELLED,
    POSITION_CORRECTED,
    CLOCKS_DIFFER,
    CANCELLATION_WITHDRAWN,
    BURSTS_WITHDRAWN,
    ALERT_REASON_COUNT,
};

/* A plain value. */
struct alert {
    int64_t id, incident_id; /* these three are set by the store */
    utc_t created_at;

    enum alert_reason reason;
    utc_t time; /* the incident's last detection so far; for a correction, the station's time */
    int64_t corrects;     /* the newest alert that this one corrects, or 0 */
    int64_t corrected_by; /* 0 while it stands */
    enum incident_state state;
    struct positions positions;
    double clock_ahead_s; /* the incident's */

    /* The detection that raised it. */
    utc_t detected_at;
    enum burst_path path;
    uint32_t norad;
    char source[SOURCE_NAME_SIZE];
    double frequency_hz; /* as sent; NaN when it is not known */
    struct message message;
    char operator[OPERATOR_SIZE]; /* the incident's */
};

/* Release `items` with free(). */
struct alert_list {
    struct alert *items;
    size_t count;
    size_t capacity;
};

enum alert_type alert_type_of(enum alert_reason reason);
bool alert_is_test(const struct alert *alert);

/* Whether its Doppler or DOA position is of bursts that were dated ahead, by up to a time zone's
 * lead, and taken for a simulation's. */
bool alert_is_dated_ahead(const struct alert *alert);

/* By type; ends with NULL. */
extern const char *const alert_type_names[];

/* "positions_match", and the same as a sentence for people. */
const char *alert_reason_name(enum alert_reason reason);
const char *alert_reason_text(enum alert_reason reason);
