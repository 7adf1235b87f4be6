#include "doppler/downlink/resolve.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/low_orbit.h"
#include "doppler/downlink/medium_orbit.h"
#include "doppler/downlink/mistuning.h"
#include "protocols/downlink/bands.h"

unsigned downlink_relays_heard(double center_hz, double rate_hz)
{
    return (unsigned)downlink_covers(center_hz, rate_hz, BAND_GALILEO) << RELAY_GALILEO |
           (unsigned)downlink_covers(center_hz, rate_hz, BAND_BEIDOU) << RELAY_BEIDOU |
           (unsigned)downlink_covers(center_hz, rate_hz, BAND_GLONASS) << RELAY_GLONASS |
           (unsigned)downlink_covers_carrier(center_hz, rate_hz) << RELAY_SARSAT;
}

bool downlink_concerns(const struct burst *burst)
{
    return burst->path == BURST_PATH_DOWNLINK || burst_is_processed(burst);
}

bool downlink_is_on_carrier(const struct burst *burst)
{
    return !isnan(burst->downlink.carrier_hz) || burst_is_processed(burst);
}

/* FATE_RESOLVED for a record that is worth trying. */
static enum downlink_fate screen(const struct burst *burst, const struct locate_options *options)
{
    bool processed = burst_is_processed(burst);
    if (burst->time == UTC_UNKNOWN || !burst->message.hex_id[0] ||
        isnan(processed ? burst->downlink.stored_s + burst->downlink.carrier_hz
                        : burst->frequency_hz))
        return FATE_INCOMPLETE;
    if (!downlink_is_on_carrier(burst)) {
        enum downlink_band_id band = downlink_shifted_band_at(burst->frequency_hz);
        if (band == BAND_COUNT)
            return FATE_INCOMPLETE;
        if (band == BAND_MSG || band == BAND_GOES)
            return FATE_GEOSTATIONARY;
    }
    struct receiver receiver = receiver_of(&options->receivers, burst);
    return receiver_is_placed(&receiver) ? FATE_RESOLVED : FATE_NO_STATION;
}

static void resolve_both(const struct burst_list *records, struct burst_choice *low,
                         struct burst_choice *medium, const struct orbit_library *orbits,
                         const struct locate_options *options, struct downlink_report *report)
{
    struct satellite_list defaults = {0};
    if (!options->satellites)
        satellite_list_init_default(&defaults);
    struct ephemeris ephemeris = {.orbits = orbits,
                                  .satellites =
                                      options->satellites ? options->satellites : &defaults,
                                  .ut1_utc_s = options->ut1_utc_s};
    const struct resolution resolution = {&ephemeris, &options->receivers, &options->references,
                                          report};
    low_orbit_resolve(&resolution, low);
    struct channel_offsets offsets = {0};
    medium_orbit_resolve(&resolution, medium, &offsets);
    channel_offsets_report(&offsets, report);
    mistuning_find(&resolution, records, &offsets);
    free(offsets.items);
    ephemeris_free(&ephemeris);
    satellite_list_free(&defaults);
}

struct downlink_report downlink_resolve(struct burst *bursts, size_t count,
                                        const struct orbit_library *orbits,
                                        const struct locate_options *options)
{
    struct downlink_report report = downlink_report_empty();
    if (count == 0)
        return report;
    struct burst_choice low = {memory_zeroed(count, sizeof(struct burst *)), 0};
    struct burst_choice medium = {memory_zeroed(count, sizeof(struct burst *)), 0};
    for (struct burst *burst = bursts; burst < bursts + count; burst++) {
        if (burst->path != BURST_PATH_DOWNLINK)
            continue;
        enum downlink_fate fate = screen(burst, options);
        if (fate != FATE_RESOLVED)
            report.fates[fate]++;
        else if (downlink_is_on_carrier(burst))
            low.items[low.count++] = burst;
        else
            medium.items[medium.count++] = burst;
    }
    resolve_both(&(struct burst_list){bursts, count, count}, &low, &medium, orbits, options,
                 &report);

    low.count = 0;
    for (struct burst *burst = bursts; burst < bursts + count; burst++)
        if (burst->path == BURST_PATH_SATELLITE && downlink_is_on_carrier(burst) &&
            burst->time != UTC_UNKNOWN)
            low.items[low.count++] = burst;
    low_orbit_choose_one_way(&low, &report);
    free(low.items);
    free(medium.items);
    return report;
}

bool downlink_is_processed(const struct solution *solution, const struct burst_list *records)
{
    for (const struct burst *burst = records->items; burst < LIST_END(records); burst++)
        if (burst_is_processed(burst) && burst->path == BURST_PATH_SATELLITE &&
            burst->norad == solution->norad && burst->time >= solution->reported_from &&
            burst->time <= solution->reported_to &&
            strcmp(burst->message.hex_id, solution->hex_id) == 0)
            return true;
    return false;
}
