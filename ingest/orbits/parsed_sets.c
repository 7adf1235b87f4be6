#include "ingest/orbits/parsed_sets.h"

#include "base/memory.h"
#include "doppler/orbits/orbit.h"

static bool check_range(const char *name, double value, double least, double greatest,
                        struct error *error)
{
    return (value >= least && value <= greatest) ||
           error_set(error, "the %s is %g, outside %g to %g", name, value, least, greatest);
}

static bool check(const struct element_set *set, struct error *error)
{
    if (set->norad == 0)
        return error_set(error, "the catalogue number is 0");
    return check_range("inclination", set->inclination_deg, 0, 180, error) &&
           check_range("ascending node", set->ascending_node_deg, 0, 360, error) &&
           check_range("argument of perigee", set->argument_of_perigee_deg, 0, 360, error) &&
           check_range("mean anomaly", set->mean_anomaly_deg, 0, 360, error) &&
           check_range("eccentricity", set->eccentricity, 0, 0.9999999, error) &&
           check_range("mean motion", set->mean_motion_rev_per_day, 1e-3, 20, error) &&
           check_range("drag term", set->bstar, -100, 100, error);
}

void parsed_sets_add(struct parsed_sets *parsed, const struct element_set *set, unsigned long line)
{
    struct error error;
    bool intact = check(set, &error);
    if (intact && element_set_check(set, &error)) {
        *LIST_APPEND(parsed) = *set;
        return;
    }
    read_report_reject(parsed->report, line, error.text);
    parsed->report->unsupported_total += intact;
}
