#include "station/forms/campaign.h"

#include <string.h>

#include "base/memory.h"
#include "ingest/text/coordinates.h"
#include "station/forms/doa.h"
#include "station/forms/summary.h"

enum {
    MOST_SATELLITES = 64
};

static json_t *form_exact_time(utc_t time)
{
    return form_time(time, time % UTC_SECOND == 0 ? 0 : 6);
}

static json_t *form_overlaps(const struct stored_campaign *stored)
{
    json_t *forms = json_array();
    for (size_t i = 0; i < stored->overlaps.count; i++) {
        json_t *form = json_object();
        form_set(form, "id", json_integer(stored->overlaps.items[i].id));
        form_set(form, "configuration", form_string(stored->overlaps.items[i].configuration));
        json_array_append_new(forms, form);
    }
    return forms;
}

static json_t *form_progress(const struct campaign_progress *progress, bool open)
{
    json_t *form = json_object();
    form_set(form, "qualifying", json_integer(progress->qualifying));
    form_set(form, "with_right_id", json_integer(progress->with_right_id));
    form_set(form, "within_5km", json_integer(progress->within_limit));
    form_set(form, "awaited", json_integer(progress->awaited));
    form_set(form, "unproven", json_integer(progress->unproven));
    form_set(form, "failed_checks",
             open ? form_failed_checks(progress->failed_checks) : json_null());
    form_set(form, "can_close", open ? json_boolean(progress->can_close) : json_null());
    form_set(form, "can_pass", open ? json_boolean(progress->can_pass) : json_null());
    return form;
}

void form_set_progress(json_t *form, const struct stored_campaign *stored)
{
    const struct campaign_progress *progress = &stored->progress;
    bool open = stored->closed_at == UTC_UNKNOWN;
    form_set(form, "running_verdict",
             form_string(open && progress->known ? verdict_name(progress->verdict) : NULL));
    form_set(form, "progress", progress->known ? form_progress(progress, open) : json_null());
}

/* These change by themselves, and are nobody's edit. */
static bool is_of_progress(const char *key)
{
    return strcmp(key, "running_verdict") == 0 || strcmp(key, "progress") == 0;
}

json_t *form_campaign(const struct stored_campaign *stored, const struct satellite_list *satellites)
{
    const struct campaign *campaign = &stored->campaign;
    bool closed = stored->closed_at != UTC_UNKNOWN;
    json_t *form = json_object();
    form_set(form, "id", json_integer(stored->id));
    form_set(form, "hex_id", form_string(campaign->hex_id));
    form_set(form, "method", form_string(SOLUTION_METHOD_NAMES[campaign->method]));
    form_set(form, "lat", json_real(campaign->place.lat_deg));
    form_set(form, "lon", json_real(campaign->place.lon_deg));
    form_set(form, "height_m", json_real(campaign->place.height_m));
    form_set(form, "from", form_exact_time(campaign->from));
    form_set(form, "to", form_exact_time(campaign->to));
    form_set(form, "from_given", json_boolean(stored->start_chosen));
    form_set(form, "to_given", json_boolean(stored->end_chosen));
    form_set(form, "satellites",
             campaign->satellites.count ? form_satellite_names(&campaign->satellites, satellites)
                                        : json_null());
    form_set(form, "model", form_string(campaign->model));
    form_set(form, "configuration", form_string(campaign->configuration));
    form_set(form, "antenna", form_string(campaign->antenna));
    form_set(form, "battery", form_string(campaign->battery));
    form_set(form, "station", form_string(campaign->station));
    form_set(form, "min_passes", json_integer(campaign->min_passes));
    form_set(form, "keep_samples", json_boolean(campaign->keep_samples));
    form_set(form, "waivers",
             form_waivers(campaign->waivers.items, campaign->waivers.count, satellites));
    form_set(form, "source", form_string(stored->has_table ? "table" : "bursts"));
    form_set(form, "table_uploaded_at", form_time(stored->table_uploaded_at, 6));
    form_set(form, "overlaps", form_overlaps(stored));
    form_set(form, "project", stored->project ? json_integer(stored->project) : json_null());
    form_set(form, "created_at", form_time(stored->created_at, 3));
    form_set(form, "closed_at", form_time(stored->closed_at, 3));
    form_set(form, "verdict", form_string(closed ? verdict_name(stored->verdict) : NULL));
    form_set(form, "failed_checks",
             closed ? form_failed_checks(stored->failed_checks) : json_null());
    form_set_progress(form, stored);
    return form;
}

json_t *form_row_solution(const struct judged_campaign *judged, const struct summary_row *row,
                          const struct satellite_list *satellites)
{
    const struct solution_list *solutions = &judged->solutions;
    for (const struct solution *one = solutions->items; one < LIST_END(solutions); one++)
        if (one->first_burst == row->first_burst && one->norad == row->norad &&
            strcmp(one->hex_id, row->hex_id) == 0)
            return form_solution_in_full(one, satellites);
    return NULL;
}

const char *form_changed_member(json_t *was, const struct stored_campaign *stored,
                                const struct satellite_list *satellites)
{
    json_t *form = form_campaign(stored, satellites), *value;
    const char *key, *changed = NULL;
    json_object_foreach (was, key, value) {
        /* JavaScript writes 43.0 as 43, and the last digits of a number may be lost on the way. */
        json_t *now = json_object_get(form, key);
        bool same = json_is_number(now) && json_is_number(value)
                        ? fabs(json_number_value(now) - json_number_value(value)) < 1e-9
                        : json_equal(now, value);
        if (!changed && !same && !is_of_progress(key))
            changed = key;
    }
    json_decref(form);
    return changed;
}

static bool read_hex_id(json_t *value, char hex_id[HEX_ID_SIZE], struct error *error)
{
    return (json_is_string(value) && hex_id_parse(json_string_value(value), hex_id)) ||
           error_set(error, "expected a 15- or 23-hex ID");
}

static bool read_number(json_t *value, double least, double greatest, double *number,
                        struct error *error)
{
    *number = json_number_value(value);
    return (json_is_number(value) && *number >= least && *number <= greatest) ||
           error_set(error, "expected a number from %g to %g", least, greatest);
}

/* A number, or text as a table has it: "44 35.2N". */
static bool read_coordinate(json_t *value, enum axis axis, double *degrees, struct error *error)
{
    double greatest = axis == AXIS_LATITUDE ? 90 : 180;
    return json_is_string(value) ? coordinate_parse(json_string_value(value), axis, degrees, error)
                                 : read_number(value, -greatest, greatest, degrees, error);
}

static bool read_count(json_t *value, long *count, struct error *error)
{
    *count = (long)json_integer_value(value);
    return json_is_integer(value) || error_set(error, "expected a whole number");
}

static bool read_switch(json_t *value, bool *on, struct error *error)
{
    *on = json_is_true(value);
    return json_is_boolean(value) || json_is_null(value) ||
           error_set(error, "expected true or false");
}

static bool read_time(json_t *value, utc_t *time, struct error *error)
{
    return (json_is_string(value) && utc_parse(json_string_value(value), time)) ||
           error_set(error, "expected a time such as 2026-11-27T09:30:00Z");
}

static bool read_end_time(json_t *value, utc_t *time, struct error *error)
{
    return read_time(value, time, error) && utc_parse_end(json_string_value(value), time);
}

/* Configurations and satellites are often given as numbers. */
static bool read_text(json_t *value, char text[CAMPAIGN_TEXT_SIZE], struct error *error)
{
    if (json_is_integer(value)) {
        snprintf(text, CAMPAIGN_TEXT_SIZE, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        return true;
    }
    return json_is_string(value) ? campaign_copy_text(text, json_string_value(value), error)
                                 : error_set(error, "expected a string");
}

static bool read_satellite(json_t *value, const struct satellite_list *satellites, uint32_t *norad,
                           struct error *error)
{
    char name[CAMPAIGN_TEXT_SIZE];
    if (!read_text(value, name, error))
        return false;
    *norad = satellite_parse(satellites, name);
    return *norad != 0 ||
           error_set(error, "'%s' is not a name such as S13, or a NORAD number", name);
}

static bool read_satellites(json_t *value, const struct satellite_list *satellites,
                            struct norad_set *set, struct error *error)
{
    if (!json_is_array(value) || json_array_size(value) > MOST_SATELLITES)
        return error_set(error, "expected an array of up to %d names", MOST_SATELLITES);
    set->count = 0;
    for (size_t i = 0; i < json_array_size(value); i++) {
        uint32_t norad;
        if (!read_satellite(json_array_get(value, i), satellites, &norad, error))
            return false;
        norad_set_add(set, norad);
    }
    return true;
}

/* So that a campaign can be sent back as it was fetched. */
static bool is_read_only(const char *key)
{
    static const char *const keys[] = {
        "id",        "waivers",           "source",        "created_at",
        "closed_at", "verdict",           "failed_checks", "from_given",
        "to_given",  "table_uploaded_at", "overlaps",      "project"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(key, keys[i]) == 0)
            return true;
    return is_of_progress(key);
}

/* Borrowed from `defaults`, for a member that is null and has a default. */
static json_t *or_default(json_t *defaults, const char *key, json_t *value)
{
    json_t *fallback = json_object_get(defaults, key);
    return json_is_null(value) && fallback ? fallback : value;
}

static bool read_member(const char *key, json_t *value, const struct satellite_list *satellites,
                        struct campaign *campaign, struct error *error)
{
    if (strcmp(key, "hex_id") == 0)
        return read_hex_id(value, campaign->hex_id, error);
    if (strcmp(key, "method") == 0)
        return solution_method_parse(json_is_string(value) ? json_string_value(value) : "",
                                     &campaign->method, error);
    if (strcmp(key, "lat") == 0)
        return read_coordinate(value, AXIS_LATITUDE, &campaign->place.lat_deg, error);
    if (strcmp(key, "lon") == 0)
        return read_coordinate(value, AXIS_LONGITUDE, &campaign->place.lon_deg, error);
    if (strcmp(key, "height_m") == 0)
        return read_number(value, -1000, 100e3, &campaign->place.height_m, error);
    if (strcmp(key, "from") == 0)
        return json_is_null(value) || read_time(value, &campaign->from, error);
    if (strcmp(key, "to") == 0)
        return json_is_null(value) || read_end_time(value, &campaign->to, error);
    if (strcmp(key, "satellites") == 0)
        return read_satellites(value, satellites, &campaign->satellites, error);
    if (strcmp(key, "model") == 0)
        return read_text(value, campaign->model, error);
    if (strcmp(key, "configuration") == 0)
        return read_text(value, campaign->configuration, error);
    if (strcmp(key, "antenna") == 0)
        return read_text(value, campaign->antenna, error);
    if (strcmp(key, "battery") == 0)
        return read_text(value, campaign->battery, error);
    if (strcmp(key, "station") == 0)
        return read_text(value, campaign->station, error);
    if (strcmp(key, "was") == 0)
        return json_is_object(value) || error_set(error, "expected an object of earlier values");
    if (strcmp(key, "min_passes") == 0)
        return read_count(value, &campaign->min_passes, error);
    if (strcmp(key, "keep_samples") == 0)
        return read_switch(value, &campaign->keep_samples, error);
    return is_read_only(key) || error_set(error, "a campaign has no such member");
}

bool form_read_campaign(json_t *form, const struct satellite_list *satellites,
                        struct campaign *campaign, struct error *error)
{
    json_t *defaults =
        json_pack("{sssis[]sssssssssssi}", "method", SOLUTION_METHOD_NAMES[METHOD_DOPPLER],
                  "height_m", 0, "satellites", "model", "", "configuration", "", "antenna", "",
                  "battery", "", "station", "", "min_passes", CAMPAIGN_DEFAULT_MIN_PASSES);
    bool usable = true;
    const char *key;
    json_t *value;
    json_object_foreach (form, key, value)
        usable = usable &&
                 (read_member(key, or_default(defaults, key, value), satellites, campaign, error) ||
                  error_prefix(error, "%s", key));
    json_decref(defaults);
    return usable && (campaign_check_satellites(campaign, satellites, error) ||
                      error_prefix(error, "satellites"));
}

bool form_read_waiver(json_t *form, const struct satellite_list *satellites, struct waiver *waiver,
                      struct error *error)
{
    json_t *satellite = json_object_get(form, "satellite");
    waiver->norad = 0;
    if (!is_window_name(json_string_value(satellite)) &&
        !read_satellite(satellite, satellites, &waiver->norad, error))
        return error_prefix(error, "satellite");
    if (!read_time(json_object_get(form, "tca"), &waiver->tca, error))
        return error_prefix(error, "tca");
    return read_text(json_object_get(form, "reason"), waiver->reason, error) ||
           error_prefix(error, "reason");
}
