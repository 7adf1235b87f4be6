#include "mcc/alert.h"

const char *const alert_type_names[] = {
    [ALERT_INITIAL] = "initial",
    [ALERT_CONFIRMATION] = "confirmation",
    [ALERT_CONFLICT] = "conflict",
    [ALERT_UPDATE] = "update",
    [ALERT_CANCELLATION] = "cancellation",
    [ALERT_CORRECTION] = "correction",
    [ALERT_TYPE_COUNT] = NULL,
};

static const struct {
    enum alert_type type;
    const char *name, *text;
} REASONS[ALERT_REASON_COUNT] = {
    [NO_ALERT] = {ALERT_UPDATE, "", ""},
    [FIRST_DETECTION] = {ALERT_INITIAL, "first_detection", "First detection of this activation"},
    [POSITIONS_MATCH] = {ALERT_CONFIRMATION, "positions_match", "Two independent positions match"},
    [POSITIONS_DIFFER] = {ALERT_CONFLICT, "positions_differ",
                          "The new position conflicts with an earlier one"},
    [FIRST_POSITION] = {ALERT_UPDATE, "first_position", "First position of this beacon"},
    [BETTER_POSITION] = {ALERT_UPDATE, "better_position", "Better Doppler positions"},
    [AMBIGUITY_STANDS] = {ALERT_UPDATE, "ambiguity_stands",
                          "Both Doppler positions match an earlier pass"},
    [LIKELIER_A] = {ALERT_UPDATE, "likelier_a", "Improved probability reported for the A position"},
    [BETTER_DOA] = {ALERT_UPDATE, "better_doa", "A DOA position with a smaller expected error"},
    [NEWER_DOA] = {ALERT_UPDATE, "newer_doa", "A newer DOA position"},
    [ENCODED_MOVED] = {ALERT_UPDATE, "encoded_moved", "The GNSS position has moved"},
    [ENCODED_REFINED] = {ALERT_UPDATE, "encoded_refined", "A more precise position from GNSS"},
    [REFERENCE_MOVED] = {ALERT_UPDATE, "reference_moved", "The reference position has moved"},
    [REFERENCE_REPLACED] = {ALERT_UPDATE, "reference_replaced",
                            "Newer positions match elsewhere and replace the reference"},
    [CONFLICT_RESOLVED] = {ALERT_UPDATE, "conflict_resolved",
                           "The new position agrees with the reference again"},
    [ROTATING_FIELD] = {ALERT_UPDATE, "rotating_field", "New data in the message's rotating field"},
    [CANCELLED] = {ALERT_CANCELLATION, "cancelled", "Cancellation confirmed"},
    [POSITION_CORRECTED] = {ALERT_CORRECTION, "position_corrected",
                            "An earlier position rested on data that was withdrawn or corrected"},
    [CLOCKS_DIFFER] = {ALERT_CORRECTION, "clocks_differ",
                       "The sources' clocks differ, and each gives its own position"},
    [CANCELLATION_WITHDRAWN] = {ALERT_CORRECTION, "cancellation_withdrawn",
                                "The cancellation was withdrawn: the distress alert stands"},
    [BURSTS_WITHDRAWN] = {ALERT_CORRECTION, "bursts_withdrawn",
                          "All distress bursts were withdrawn: disregard the earlier alerts"},
};

enum alert_type alert_type_of(enum alert_reason reason)
{
    return REASONS[reason].type;
}

bool alert_is_test(const struct alert *alert)
{
    return alert->message.use == BEACON_TEST;
}

static bool is_ahead_of(const struct alert *alert, utc_t time)
{
    return time > alert->created_at + DATED_AHEAD_BEYOND &&
           time <= alert->created_at + CLOCKS_DIFFER_AT_MOST;
}

bool alert_is_dated_ahead(const struct alert *alert)
{
    const struct positions *positions = &alert->positions;
    return alert->clock_ahead_s == 0 && alert->created_at > 0 &&
           ((positions->doppler.known && is_ahead_of(alert, positions->doppler.last_burst)) ||
            (positions->doa.known && is_ahead_of(alert, positions->doa.last_burst)));
}

const char *alert_reason_name(enum alert_reason reason)
{
    return REASONS[reason].name;
}

const char *alert_reason_text(enum alert_reason reason)
{
    return REASONS[reason].text;
}
