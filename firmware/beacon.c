#include "firmware/beacon.h"

#include <stddef.h>

#include "firmware/console.h"

enum {
    SAMPLE_TICKS = TICKS_FROM_MS(50),
    /* The message is made this long before its burst, so it carries the newest position. */
    PREPARE_TICKS = KEYER_NOTICE_TICKS + KEYER_IDLE_TICKS,
    RESULT_TICKS = 3 * TICKS_PER_SECOND,
    BLINK_TICKS = TICKS_FROM_MS(200),
    SECOND_FIRST_WAIT_TICKS = 3 * TICKS_PER_SECOND, /* C/S T.018, 2.2.1 allows 5 s */
};

/* The least time between the starts of two bursts. */
static ticks_t rest_ticks(const struct beacon *beacon)
{
    return KEYER_IDLE_TICKS +
           (coding_is_second(&beacon->coding) ? 5 * TICKS_PER_SECOND : INTERVAL_LEAST_TICKS);
}

/* About two bursts. Both standards allow 45 s. */
static ticks_t stuck_ticks(const struct beacon *beacon)
{
    return (coding_is_second(&beacon->coding) ? 2 : 1) * TICKS_PER_SECOND;
}

static ticks_t next_interval(struct beacon *beacon)
{
    if (coding_is_second(&beacon->coding))
        return TICKS_FROM_MS(schedule_next_ms(&beacon->dealer));
    return intervals_next(&beacon->intervals);
}

static void say(const struct beacon *beacon, const char *text)
{
    console_time(beacon->hardware, beacon->keyer.now);
    console_line(beacon->hardware, text);
}

bool beacon_init(struct beacon *beacon, struct hardware *hardware, const struct coding *coding)
{
    *beacon = (struct beacon){.hardware = hardware, .coding = *coding};
    console_line(hardware, "lut406 reference beacon " LUT406_VERSION ", test protocol");
    struct bits message;
    if (!coding_encode(coding, NULL, false, &message)) {
        console_line(hardware, "fault: the protocol cannot carry this country or serial number");
        return false;
    }
    char hex_id[HEX_ID_SIZE];
    coding_hex_id(coding, &message, hex_id);
    console_text(hardware, "ID ");
    console_line(hardware, hex_id);

    uint64_t unit = (uint64_t)(hardware_unique_id(hardware) ^ coding->country_code) << 32;
    beacon->dealer.random = beacon->intervals.random = unit | coding->serial_number;
    navigation_stop(&beacon->navigation, hardware);
    keyer_init(&beacon->keyer, hardware);
    return true;
}

void beacon_interrupt(struct beacon *beacon)
{
    keyer_interrupt(&beacon->keyer);
}

/* Every mode begins from silence, with no position. */
static void enter(struct beacon *beacon, enum beacon_mode mode, const char *news)
{
    keyer_cancel(&beacon->keyer);
    hardware_power_transmitter(beacon->hardware,
                               mode == BEACON_ACTIVE || mode == BEACON_SELF_TESTING);
    navigation_stop(&beacon->navigation, beacon->hardware);
    beacon->burst_planned = false;
    beacon->mode = mode;
    beacon->active_minutes = 0;
    beacon->minute_began = beacon->keyer.now;
    say(beacon, news);
}

static void plan_burst(struct beacon *beacon, ticks_t start)
{
    beacon->burst_planned = true;
    beacon->next_burst = start;
}

static void activate(struct beacon *beacon, ticks_t now)
{
    enter(beacon, BEACON_ACTIVE, "on");
    navigation_start(&beacon->navigation, beacon->hardware, beacon->coding.protocol, now);
    bool elt_dt = beacon->coding.protocol == TEST_PROTOCOL_SECOND_ELT_DT;
    beacon->dealer = (struct schedule_dealer){.schedule = elt_dt ? SCHEDULE_ELT_DT : SCHEDULE_USUAL,
                                              .random = beacon->dealer.random};
    /* `now` is up to one idle step old. */
    plan_burst(beacon, now + KEYER_IDLE_TICKS +
                           (coding_is_second(&beacon->coding) ? SECOND_FIRST_WAIT_TICKS
                                                              : next_interval(beacon)));
}

/* No use of the controls may bring two bursts closer than the least period (C/S T.001, 4.5.6). */
static void begin_self_test(struct beacon *beacon, ticks_t now)
{
    enter(beacon, BEACON_SELF_TESTING, "self-test");
    beacon->self_test_saw_rf = false;
    ticks_t start = now + PREPARE_TICKS;
    if (beacon->burst_was_recent &&
        !ticks_reached(start, beacon->last_burst + rest_ticks(beacon))) {
        start = beacon->last_burst + rest_ticks(beacon);
        say(beacon, "waiting for a repetition period to pass");
    }
    plan_burst(beacon, start);
}

/* A self-test runs to its end when its button is released, and an active beacon heeds only OFF. */
static void follow_switch(struct beacon *beacon, enum switch_position position, ticks_t now)
{
    bool running = beacon->mode == BEACON_ACTIVE || beacon->mode == BEACON_FAULT;
    if (position == SWITCH_OFF && running)
        enter(beacon, BEACON_OFF, "off");
    else if (position == SWITCH_ON && !running)
        activate(beacon, now);
    else if (position == SWITCH_TEST && beacon->mode == BEACON_OFF)
        begin_self_test(beacon, now);
}

static void send_burst(struct beacon *beacon)
{
    struct bits message;
    bool self_test = beacon->mode == BEACON_SELF_TESTING;
    if (!coding_encode(&beacon->coding, navigation_position(&beacon->navigation), self_test,
                       &message)) {
        enter(beacon, BEACON_FAULT, "fault: the message could not be encoded");
        return;
    }
    beacon->last_burst = beacon->next_burst;
    beacon->burst_was_recent = true;
    beacon->burst_planned = false;
    enum keyer_waveform waveform = KEYER_BIPHASE;
    if (coding_is_second(&beacon->coding)) {
        ticks_t age = beacon->last_burst - beacon->navigation.last_valid_input;
        coding_add_times(&message, beacon->active_minutes, age / TICKS_PER_MINUTE);
        waveform = self_test ? KEYER_SPREAD_SELF_TEST : KEYER_SPREAD;
    }
    keyer_send(&beacon->keyer, &message, waveform, beacon->last_burst);
    if (!self_test)
        plan_burst(beacon, beacon->last_burst + next_interval(beacon));

    char hex[MESSAGE_HEX_SIZE];
    coding_hex(&beacon->coding, &message, self_test, hex);
    console_time(beacon->hardware, beacon->last_burst);
    console_text(beacon->hardware, "burst ");
    console_line(beacon->hardware, hex);
}

static void keep_schedule(struct beacon *beacon, ticks_t now)
{
    if (ticks_reached(now, beacon->minute_began + TICKS_PER_MINUTE)) {
        beacon->minute_began += TICKS_PER_MINUTE;
        beacon->active_minutes++;
    }
    if (ticks_reached(now, beacon->last_burst + rest_ticks(beacon)))
        beacon->burst_was_recent = false;
    if (beacon->burst_planned && ticks_reached(now + PREPARE_TICKS, beacon->next_burst))
        send_burst(beacon);
}

static void continue_self_test(struct beacon *beacon, bool rf, ticks_t now)
{
    if (beacon->mode == BEACON_SHOWING_RESULT && now - beacon->result_shown >= RESULT_TICKS)
        enter(beacon, BEACON_OFF, "off");
    if (beacon->mode != BEACON_SELF_TESTING || beacon->burst_planned)
        return;
    if (beacon->keyer.busy) {
        beacon->self_test_saw_rf |= rf;
    } else if (!rf) { /* else the key may be stuck, and the guard has the last word */
        beacon->result_shown = now;
        enter(beacon, BEACON_SHOWING_RESULT,
              beacon->self_test_saw_rf ? "self-test passed" : "self-test failed: no RF detected");
    }
}

/* Guards against a key that sticks. The watchdog guards against a program that does. */
static void guard_transmitter(struct beacon *beacon, bool rf, ticks_t now)
{
    bool powered = beacon->mode == BEACON_ACTIVE || beacon->mode == BEACON_SELF_TESTING;
    if (!rf || !powered)
        beacon->last_quiet = now;
    else if (now - beacon->last_quiet > stuck_ticks(beacon))
        enter(beacon, BEACON_FAULT, "fault: the transmitter stayed on, so its supply is cut");
}

static bool lamp_is_lit(const struct beacon *beacon, ticks_t now)
{
    bool blink = now / BLINK_TICKS % 2;
    switch (beacon->mode) {
    case BEACON_ACTIVE:
        return beacon->keyer.busy;
    case BEACON_SELF_TESTING:
        return now / BLINK_TICKS % 5 == 0;
    case BEACON_SHOWING_RESULT:
        return beacon->self_test_saw_rf || blink;
    case BEACON_FAULT:
        return blink;
    default:
        return false;
    }
}

void beacon_poll(struct beacon *beacon)
{
    static const char *const navigation_news[] = {
        [NAVIGATION_UPDATED] = "position updated",
        [NAVIGATION_FOUND_NOTHING] = "no fix",
        [NAVIGATION_EXPIRED] = "position expired",
    };
    ticks_t now = beacon->keyer.now;
    enum navigation_event event = navigation_poll(&beacon->navigation, now);
    if (event != NAVIGATION_NO_NEWS)
        say(beacon, navigation_news[event]);

    /* What follows runs only while both the interrupt and the main loop do. */
    if (now - beacon->last_sampled < SAMPLE_TICKS)
        return;
    beacon->last_sampled = now;
    hardware_feed_watchdog(beacon->hardware);

    bool rf = hardware_detects_rf(beacon->hardware);
    guard_transmitter(beacon, rf, now);
    enum switch_position asked;
    if (controls_sample(&beacon->controls, beacon->hardware, &asked))
        follow_switch(beacon, asked, now);
    keep_schedule(beacon, now);
    continue_self_test(beacon, rf, now);
    hardware_light_lamp(beacon->hardware, lamp_is_lit(beacon, now));
}
