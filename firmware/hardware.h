#pragma once

/* All that the beacon needs of a board. A port defines `struct hardware` and these functions, calls
 * beacon_interrupt() when its timer expires, and beacon_poll() after any interrupt. */

#include "firmware/ticks.h"

struct hardware;

/* Timer. It runs without a pause, so no latency adds up: hardware_timer_queue() sets the length of
 * the period that follows the running one. */
void hardware_timer_start(struct hardware *hardware, ticks_t period);
void hardware_timer_queue(struct hardware *hardware, ticks_t period);

/* The same for half a chip of a second-generation burst. The timer may not have that length, but
 * HALF_CHIPS_PER_TICK of them make exactly a tick. */
void hardware_timer_queue_half_chip(struct hardware *hardware);

/* Resets the board, and so silences it, unless it is called every second. */
void hardware_feed_watchdog(struct hardware *hardware);

/* Transmitter key and phase control, changed together. */
enum key {
    KEY_OFF,
    KEY_CARRIER,
    KEY_ADVANCE, /* +1.1 rad */
    KEY_RETARD,  /* -1.1 rad */

    /* A second-generation burst: add KEY_I_CHIP and KEY_Q_CHIP for the chips that are 1. */
    KEY_CHIPS,
};

enum {
    KEY_I_CHIP = 1,
    KEY_Q_CHIP = 2,
};

void hardware_key(struct hardware *hardware, enum key key);

/* The transmitter's supply: a second way to silence it, should the key stick. */
void hardware_power_transmitter(struct hardware *hardware, bool on);
bool hardware_detects_rf(struct hardware *hardware);

/* GNSS receiver. */
enum gnss_power {
    GNSS_OFF,     /* it forgets everything, so its next start is a cold one */
    GNSS_STANDBY, /* only its memory is kept */
    GNSS_ON,
};

void hardware_power_gnss(struct hardware *hardware, enum gnss_power power);

/* False when no character is waiting. */
bool hardware_read_gnss(struct hardware *hardware, char *character);

/* Controls. */
enum switch_position {
    SWITCH_OFF,
    SWITCH_ON,
    SWITCH_TEST,
};

enum switch_position hardware_read_switch(struct hardware *hardware);
void hardware_light_lamp(struct hardware *hardware, bool lit);
bool hardware_read_console(struct hardware *hardware, char *character);
void hardware_write_console(struct hardware *hardware, char character);

/* A number that differs from chip to chip, or 0. */
uint32_t hardware_unique_id(struct hardware *hardware);
