#include "protocols/first/protocol_names.h"

#include <stdio.h>

static const struct {
    const char *name, *family, *variant, *beacon_type;
} names[PROTOCOL_COUNT] = {
    [PROTOCOL_STANDARD_TEST] = {"standard-test", "Standard location", "test", NULL},
    [PROTOCOL_STANDARD_MMSI] = {"standard-mmsi", "Standard location", "EPIRB with MMSI", "EPIRB"},
    [PROTOCOL_STANDARD_ADDRESS] = {"standard-address", "Standard location",
                                   "ELT with 24-bit address", "ELT"},
    [PROTOCOL_STANDARD_ELT] = {"standard-elt", "Standard location", "ELT with serial number",
                               "ELT"},
    [PROTOCOL_STANDARD_OPERATOR] = {"standard-operator", "Standard location",
                                    "ELT with operator designator", "ELT"},
    [PROTOCOL_STANDARD_EPIRB] = {"standard-epirb", "Standard location", "EPIRB with serial number",
                                 "EPIRB"},
    [PROTOCOL_STANDARD_PLB] = {"standard-plb", "Standard location", "PLB with serial number",
                               "PLB"},
    [PROTOCOL_SHIP_SECURITY] = {"ship-security", "Standard location", "ship security", "SSAS"},
    [PROTOCOL_NATIONAL_TEST] = {"national-test", "National location", "test", NULL},
    [PROTOCOL_NATIONAL_ELT] = {"national-elt", "National location", "ELT", "ELT"},
    [PROTOCOL_NATIONAL_EPIRB] = {"national-epirb", "National location", "EPIRB", "EPIRB"},
    [PROTOCOL_NATIONAL_PLB] = {"national-plb", "National location", "PLB", "PLB"},
    [PROTOCOL_RLS_TEST] = {"rls-test", "RLS location", "test", NULL},
    [PROTOCOL_RLS_MMSI] = {"rls-mmsi", "RLS location", "with MMSI", "EPIRB"},
    [PROTOCOL_RLS_ELT] = {"rls-elt", "RLS location", "ELT", "ELT"},
    [PROTOCOL_RLS_EPIRB] = {"rls-epirb", "RLS location", "EPIRB", "EPIRB"},
    [PROTOCOL_RLS_PLB] = {"rls-plb", "RLS location", "PLB", "PLB"},
    [PROTOCOL_ELT_DT_TEST] = {"elt-dt-test", "ELT(DT) location", "test", "ELT(DT)"},
    [PROTOCOL_ELT_DT_TEST_ONES] = {"elt-dt-test-ones", "ELT(DT) location", "test", "ELT(DT)"},
    [PROTOCOL_ELT_DT] = {"elt-dt", "ELT(DT) location", NULL, "ELT(DT)"},
    [PROTOCOL_SPARE_LOCATION] = {"spare-location", "Spare location code", NULL, NULL},
    [PROTOCOL_TEST_USER] = {"user-test", "Test user", NULL, NULL},
    [PROTOCOL_MARITIME] = {"maritime", "Maritime user", NULL, "EPIRB"},
    [PROTOCOL_CALL_SIGN] = {"call-sign", "Radio call sign user", NULL, "EPIRB"},
    [PROTOCOL_AVIATION] = {"aviation", "Aviation user", NULL, "ELT"},
    [PROTOCOL_SERIAL_ELT] = {"serial-elt", "Serial user", "ELT with serial number", "ELT"},
    [PROTOCOL_SERIAL_OPERATOR] = {"serial-operator", "Serial user", "ELT with operator designator",
                                  "ELT"},
    [PROTOCOL_SERIAL_FLOAT_FREE] = {"serial-float-free", "Serial user", "float-free EPIRB",
                                    "EPIRB"},
    [PROTOCOL_SERIAL_ADDRESS] = {"serial-address", "Serial user", "ELT with 24-bit address", "ELT"},
    [PROTOCOL_SERIAL_EPIRB] = {"serial-epirb", "Serial user", "non-float-free EPIRB", "EPIRB"},
    [PROTOCOL_SERIAL_PLB] = {"serial-plb", "Serial user", "PLB", "PLB"},
    [PROTOCOL_SERIAL_SPARE] = {"serial-spare", "Serial user", "spare type", NULL},
    [PROTOCOL_NATIONAL_USER] = {"national-user", "National user", NULL, NULL},
    [PROTOCOL_ORBITOGRAPHY] = {"orbitography", "Orbitography", NULL, "system"},
    [PROTOCOL_SPARE_USER] = {"spare-user", "Spare user code", NULL, NULL},
};

const char *protocol_name(enum protocol protocol)
{
    return names[protocol].name;
}

void protocol_title(const struct bits *bits, char *title, size_t size)
{
    enum protocol protocol = protocol_of(bits);
    const char *variant = names[protocol].variant;
    bool user_location = protocol_is_user(protocol) && protocol_layout(protocol)->grid &&
                         bits_at(bits, FORMAT_FLAG_BIT);
    snprintf(title, size, "%s%s%s%s", names[protocol].family, user_location ? "-location" : "",
             variant ? ", " : "", variant ? variant : "");
}

const char *protocol_beacon_type(const struct bits *bits)
{
    enum protocol protocol = protocol_of(bits);
    /* With an MMSI, bits 41-42 are 00 or 01 for a vessel's EPIRBs and 10 for a PLB. */
    return protocol == PROTOCOL_RLS_MMSI && bits_at(bits, 41) ? "PLB" : names[protocol].beacon_type;
}
