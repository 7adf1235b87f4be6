#include "firmware/navigation.h"

#include <stddef.h>

/* The standard's figures are least times, so each has a little to spare for the clock's step. */
enum {
    SPARE_TICKS = TICKS_FROM_MS(200),
    FIRST_SEARCH_TICKS = 10 * TICKS_PER_MINUTE + SPARE_TICKS,
    LATER_SEARCH_TICKS = 90 * TICKS_PER_SECOND + SPARE_TICKS,
    REFINE_TICKS = 10 * TICKS_PER_SECOND + SPARE_TICKS,
    SLEEP_TICKS = 5 * TICKS_PER_MINUTE, /* allowed: 4 min 25 s to 15 min */
    KEEP_TICKS = 240 * TICKS_PER_MINUTE,

    /* The second generation keeps its position for ever, and says how old it is, up to 34 hours. */
    TRACKING_TICKS = 30 * TICKS_PER_MINUTE + SPARE_TICKS,
    OLDEST_TICKS = 35 * 60 * TICKS_PER_MINUTE,
    ELT_DT_KEEP_TICKS = 24 * 60 * TICKS_PER_MINUTE,
};

static void enter(struct navigation *navigation, enum navigation_state state, ticks_t ends)
{
    navigation->state = state;
    navigation->state_ends = ends;
}

static void begin_search(struct navigation *navigation, ticks_t ends)
{
    navigation->reader.length = 0;
    hardware_power_gnss(navigation->hardware, GNSS_ON);
    enter(navigation, NAVIGATION_SEARCHING, ends);
}

void navigation_start(struct navigation *navigation, struct hardware *hardware,
                      enum test_protocol protocol, ticks_t now)
{
    *navigation = (struct navigation){.hardware = hardware, .protocol = protocol};
    begin_search(navigation, now + FIRST_SEARCH_TICKS);
    if (protocol >= TEST_PROTOCOL_SECOND)
        enter(navigation, NAVIGATION_TRACKING, now + TRACKING_TICKS);
}

void navigation_stop(struct navigation *navigation, struct hardware *hardware)
{
    *navigation = (struct navigation){.hardware = hardware};
    hardware_power_gnss(hardware, GNSS_OFF);
}

static void take_fix(struct navigation *navigation, const struct gnss_fix *fix, ticks_t now)
{
    if (navigation->state == NAVIGATION_TRACKING) {
        navigation->position = *fix;
        navigation->has_position = true;
        navigation->last_valid_input = now;
    }
    bool first = navigation->state == NAVIGATION_SEARCHING;
    if (!first && navigation->state != NAVIGATION_REFINING)
        return;
    if (first)
        enter(navigation, NAVIGATION_REFINING, now + REFINE_TICKS);
    if (first || fix->hdop_centi <= navigation->best.hdop_centi)
        navigation->best = *fix;
    navigation->last_valid_input = now;
}

static enum navigation_event end_state(struct navigation *navigation, ticks_t now)
{
    if (navigation->state == NAVIGATION_ASLEEP) {
        begin_search(navigation, now + LATER_SEARCH_TICKS);
        return NAVIGATION_NO_NEWS;
    }
    bool tracked = navigation->state == NAVIGATION_TRACKING;
    if (tracked && navigation->protocol == TEST_PROTOCOL_SECOND_ELT_DT) {
        enter(navigation, NAVIGATION_TRACKING, now + TRACKING_TICKS);
        return NAVIGATION_NO_NEWS;
    }
    bool found = navigation->state == NAVIGATION_REFINING;
    if (found) {
        navigation->position = navigation->best;
        navigation->has_position = true;
    }
    hardware_power_gnss(navigation->hardware, GNSS_STANDBY);
    enter(navigation, NAVIGATION_ASLEEP, now + SLEEP_TICKS);
    if (tracked && navigation->has_position)
        return NAVIGATION_NO_NEWS;
    return found ? NAVIGATION_UPDATED : NAVIGATION_FOUND_NOTHING;
}

static bool has_expired(struct navigation *navigation, ticks_t now)
{
    ticks_t age = now - navigation->last_valid_input;
    if (navigation->protocol != TEST_PROTOCOL_SECOND)
        return age >= (navigation->protocol == TEST_PROTOCOL_SECOND_ELT_DT ? ELT_DT_KEEP_TICKS
                                                                           : KEEP_TICKS);
    /* The age must not wrap with the clock. */
    if (age > OLDEST_TICKS)
        navigation->last_valid_input = now - OLDEST_TICKS;
    return false;
}

enum navigation_event navigation_poll(struct navigation *navigation, ticks_t now)
{
    char character;
    struct gnss_fix fix;
    bool had_position = navigation->has_position;
    while (hardware_read_gnss(navigation->hardware, &character))
        if (nmea_take(&navigation->reader, character, &fix) == NMEA_FIX)
            take_fix(navigation, &fix, now);

    if (navigation->has_position && !had_position)
        return NAVIGATION_UPDATED;
    if (navigation->state != NAVIGATION_OFF && ticks_reached(now, navigation->state_ends))
        return end_state(navigation, now);
    if (navigation->has_position && has_expired(navigation, now)) {
        navigation->has_position = false;
        return NAVIGATION_EXPIRED;
    }
    return NAVIGATION_NO_NEWS;
}

const struct gnss_fix *navigation_position(const struct navigation *navigation)
{
    return navigation->has_position ? &navigation->position : NULL;
}
