#pragma once

/* A message of either generation, built from names and text as `encode` takes them. */

#include "base/error.h"
#include "protocols/first/encoder.h"
#include "protocols/message.h"

/* A plain value. Its bits are a whole message after every call. */
struct draft {
    struct bits bits;
    int generation;
    bool self_test;
};

/* The names that draft_start takes, and NULL after the last. */
const char *draft_protocol_name(size_t index);

/* Both give every other field its default, and no position. */
bool draft_start(struct draft *draft, const char *protocol, unsigned country_code,
                 struct error *error);
bool draft_start_from_id(struct draft *draft, const char *hex_id, struct error *error);

/* The keys that draft_set takes for this protocol, separated by commas. */
void draft_keys(const struct draft *draft, char *keys, size_t size);

struct field_setting {
    const char *key, *value;
};

/* The order of the settings does not matter. Two that cannot both hold are an error. */
bool draft_set(struct draft *draft, const struct field_setting *settings, size_t count,
               struct error *error);

/* Rounds as T.001 A3.3.1 or T.018 Appendix C says. */
bool draft_set_position(struct draft *draft, double lat_deg, double lon_deg, struct error *error);

/* With the sync in the first generation, and the two leading bits in the second. */
void draft_hex(const struct draft *draft, char hex[MESSAGE_HEX_SIZE]);

/* For encoder_set_position. The degrees must be on the Earth. */
struct position_mas position_from_degrees(double lat_deg, double lon_deg);
