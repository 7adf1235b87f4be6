#include "ingest/orbits/orbit_file.h"

#include <stdlib.h>

#include "ingest/orbits/omm.h"
#include "ingest/orbits/tle.h"

/* As the library sorts them, so that adding a whole catalogue moves nothing. */
static int compare_sets(const void *left, const void *right)
{
    const struct element_set *a = left, *b = right;
    if (a->norad != b->norad)
        return a->norad > b->norad ? 1 : -1;
    return (a->epoch > b->epoch) - (a->epoch < b->epoch);
}

static bool explain_none(const struct read_report *report, size_t first_rejection,
                         struct error *error)
{
    if (first_rejection >= report->rejections.count)
        return error_set(error, "no element set: expected two-line sets, or OMM as JSON or CSV");
    const struct rejection *first = &report->rejections.items[first_rejection];
    return error_set(error, "no usable element set; line %lu: %s", first->line, first->reason);
}

bool orbit_file_read(const char *bytes, size_t size, struct orbit_library *orbits,
                     struct read_report *report, struct error *error)
{
    if (size > ORBIT_FILE_MAX_BYTES)
        return error_set(error, "larger than the limit of %d MiB", ORBIT_FILE_MAX_BYTES >> 20);
    struct lines lines;
    if (!lines_open(&lines, bytes, size, error))
        return false;
    size_t first_rejection = report->rejections.count;
    struct parsed_sets parsed = {.report = report};
    if (!omm_read(&lines, &parsed))
        tle_read(&lines, &parsed);
    lines_close(&lines);
    if (parsed.count == 0)
        return explain_none(report, first_rejection, error);

    qsort(parsed.items, parsed.count, sizeof *parsed.items, compare_sets);
    for (size_t i = 0; i < parsed.count; i++)
        orbit_library_add(orbits, &parsed.items[i]);
    free(parsed.items);
    return true;
}
