#pragma once

/* Builds first-generation messages, for beacons and simulators. After every call the bits are a
 * whole message with its sync and BCH codes: send bits_at(bits, 1) to bits_at(bits,
 * encoder_length(bits)). A call that returns false changes nothing.
 *
 * Freestanding: firmware links this with bits.c, bch.c, baudot.c, layout.c, first_generation.c,
 * position.c and layouts/. */

#include "protocols/first/first_generation.h"
#include "protocols/position.h"

enum {
    ENCODER_HEX_SIZE = LONG_BITS / 4 + 1,
};

/* A message with every field at its default and no position: long for a location protocol, short
 * for a user protocol. False for a country code above 999. */
bool encoder_start(struct bits *bits, enum protocol protocol, unsigned country_code);

/* The standard test location protocol, with a serial number of up to 24 bits. */
bool encoder_start_test(struct bits *bits, unsigned country_code, uint32_t serial);

/* The same for the beacon with this ID, which is exactly 15 hex digits. */
bool encoder_start_from_id(struct bits *bits, const char *hex_id);

/* Changes the format, and resets what follows bit 106 if it was the other. */
void encoder_set_long(struct bits *bits, bool is_long);

/* Sets a field's bits, and any flag that announces the field. False when the protocol lacks the
 * field, or the value does not fit or would make it another protocol. */
bool encoder_set(struct bits *bits, enum field field, uint64_t value);

/* NULL for no position. A user protocol becomes long to take one. False when the protocol has no
 * place for a position, or this one is off the Earth. */
bool encoder_set_position(struct bits *bits, const struct position_mas *position);

/* Chooses the frame sync, and nothing else: a self-test should also carry no position. */
void encoder_set_self_test(struct bits *bits, bool self_test);

/* Computes the BCH codes again, for a caller that has changed bits itself. */
void encoder_seal(struct bits *bits);

/* 112 or 144, the sync included. */
int encoder_length(const struct bits *bits);

/* 28 or 36 digits, the sync included; the message proper begins at hex[6]. */
void encoder_hex(const struct bits *bits, char hex[ENCODER_HEX_SIZE]);

/* 15 digits and a NUL. */
void encoder_hex_id(const struct bits *bits, char *hex_id);
