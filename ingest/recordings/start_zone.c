#include "ingest/recordings/start_zone.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"

/* A recorder last writes its file this long after the name's time plus the length. A copy that was
 * made on the same day fits one of the 40 zones in about 1 case of 400, and a later one never. */
#define LEAST_LAG (-2 * UTC_SECOND)
#define GREATEST_LAG (4 * UTC_SECOND)

#define ZONE_STEP (15 * UTC_MINUTE)
#define WESTMOST_ZONE (-12 * UTC_HOUR)
#define EASTMOST_ZONE (14 * UTC_HOUR)

/* Two computers' clocks may differ by this much. */
#define CLOCK_SLACK (10 * UTC_MINUTE)

/* The times that a clock can mean here: none or two where summer time begins or ends. */
struct local_times {
    utc_t times[2];
    size_t count;
};

static utc_t own_zone_at(utc_t time)
{
    time_t seconds = utc_floor(time, UTC_SECOND) / UTC_SECOND;
    struct tm local;
    tzset();
    return localtime_r(&seconds, &local) ? local.tm_gmtoff * UTC_SECOND : 0;
}

static struct local_times local_times_of(utc_t clock)
{
    const utc_t zones[] = {own_zone_at(clock - UTC_DAY), own_zone_at(clock + UTC_DAY)};
    struct local_times local = {0};
    for (size_t i = 0; i < (zones[0] == zones[1] ? 1 : COUNT_OF(zones)); i++)
        if (own_zone_at(clock - zones[i]) == zones[i])
            local.times[local.count++] = clock - zones[i];
    return local;
}

static bool is_real_zone(utc_t zone)
{
    static const double broken_hours[] = {-9.5, -3.5, -2.5, 3.5,  4.5,   5.5,  5.75,
                                          6.5,  8.75, 9.5,  10.5, 12.75, 13.75};
    for (size_t i = 0; i < COUNT_OF(broken_hours); i++)
        if (zone == utc_add_seconds(0, 3600 * broken_hours[i]))
            return true;
    return zone % UTC_HOUR == 0 && zone >= WESTMOST_ZONE && zone <= EASTMOST_ZONE;
}

static utc_t time_of(struct timespec stamp)
{
    return stamp.tv_sec * UTC_SECOND + stamp.tv_nsec / 1000;
}

/* The start in the zone in which the recording ends as its file was written; or UTC_UNKNOWN. */
static utc_t start_by_file(utc_t clock, const struct stat *file, double length_s)
{
    if (!file || isnan(length_s))
        return UTC_UNKNOWN;
    utc_t ahead = utc_add_seconds(clock, length_s) - time_of(file->st_mtim);
    utc_t zone = utc_floor(ahead + ZONE_STEP / 2, ZONE_STEP), lag = zone - ahead;
    return is_real_zone(zone) && lag >= LEAST_LAG && lag <= GREATEST_LAG ? clock - zone
                                                                         : UTC_UNKNOWN;
}

/* A time that was set here may be a copy's. FAT and ZIP keep even seconds, and no zone. */
static bool has_recorders_time(const struct stat *file)
{
    bool came_with_it = time_of(file->st_ctim) - time_of(file->st_mtim) > GREATEST_LAG;
    return came_with_it && time_of(file->st_mtim) % (2 * UTC_SECOND) != 0;
}

/* A name that is further ahead than any zone explains is a simulation's, or a wrong clock's. */
static bool is_written_before(utc_t start, const struct stat *file)
{
    utc_t early = file ? start - time_of(file->st_mtim) : 0;
    return early > CLOCK_SLACK && early < EASTMOST_ZONE - WESTMOST_ZONE;
}

static bool refuse(struct error *error)
{
    struct error doubt = *error;
    return error_set(error, "the time in the name has no zone, and %s; give the start with --start",
                     doubt.text);
}

static bool choose(utc_t *start, const struct stat *file, utc_t witnessed,
                   struct string_list *notes, struct error *error)
{
    utc_t clock = *start;
    struct local_times local = local_times_of(clock);
    for (size_t i = 0; i < local.count; i++)
        if (local.times[i] == witnessed)
            local = (struct local_times){{witnessed}, 1};
    if (witnessed != UTC_UNKNOWN && !(local.count == 1 && local.times[0] == witnessed)) {
        double zone_h = utc_seconds_between(witnessed, clock) / 3600;
        if (!has_recorders_time(file))
            return error_set(error,
                             "the file's own time suggests UTC%+g h, so %s, which is not this "
                             "computer's zone",
                             zone_h, utc_format(witnessed, 0).text);
        string_list_add(
            notes, "the time in the name has no zone; the file's own time shows UTC%+g h, so %s",
            zone_h, utc_format(witnessed, 0).text);
        *start = witnessed;
        return true;
    }
    if (local.count == 0)
        return error_set(error, "this computer's zone skips that time, as summer time begins");
    if (local.count > 1)
        return error_set(error, "this computer's zone has that time twice, at %s and %s",
                         utc_format(local.times[0], 0).text, utc_format(local.times[1], 0).text);
    *start = local.times[0];
    if (is_written_before(*start, file))
        return error_set(error, "in this computer's it would be %s, after the file was written",
                         utc_format(*start, 0).text);
    string_list_add(notes, "the time in the name has no zone; taking it as local, so %s",
                    utc_format(*start, 0).text);
    return true;
}

bool start_zone_settle(utc_t *start, const struct stat *file, double length_s,
                       struct string_list *notes, struct error *error)
{
    return choose(start, file, start_by_file(*start, file, length_s), notes, error) ||
           refuse(error);
}
