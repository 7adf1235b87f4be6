/* Any orbit file. Each set that is accepted must be one that SGP4 can start from. */

#include "doppler/orbits/orbit.h"
#include "ingest/orbits/orbit_file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct orbit_library orbits = {0};
    struct read_report report = {0};
    struct error error;
    bool read = orbit_file_read((const char *)data, size, &orbits, &report, &error);
    PROMISE(read == (orbits.count > 0));
    for (size_t i = 0; i < orbits.count; i++)
        PROMISE(orbits.items[i].norad > 0 && element_set_check(&orbits.items[i], &error));
    read_report_free(&report);
    orbit_library_free(&orbits);
    return 0;
}
