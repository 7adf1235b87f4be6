#include "station/forms/summary_reader.h"

#include <limits.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/text/json.h"
#include "station/forms/limits.h"

enum {
    STAND_IN_NORAD = 990000, /* and up: far beyond the catalogue */
    MOST_DECIMALS = 9,
};

static const char *words_of(const json_t *form, const char *name)
{
    const char *words = json_string_value(json_object_get(form, name));
    return words ? words : "";
}

static double number_or(const json_t *form, const char *name, double absent)
{
    const json_t *number = json_object_get(form, name);
    return json_is_number(number) ? json_number_value(number) : absent;
}

static unsigned count_of(const json_t *form, const char *name)
{
    return (unsigned)fmin(fmax(number_or(form, name, 0), 0), INT_MAX);
}

static utc_t time_of(const json_t *form, const char *name)
{
    utc_t time;
    return utc_parse(words_of(form, name), &time) ? time : UTC_UNKNOWN;
}

static enum answer answer_of(const json_t *form, const char *name)
{
    const json_t *answer = json_object_get(form, name);
    if (!json_is_boolean(answer))
        return ANSWER_UNKNOWN;
    return json_is_true(answer) ? ANSWER_YES : ANSWER_NO;
}

static void read_strings(const json_t *array, struct string_list *list)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            string_list_add(list, "%s", json_string_value(json_array_get(array, i)));
}

static bool read_verdict(const json_t *form, enum verdict *verdict, struct error *error)
{
    for (*verdict = VERDICT_INCOMPLETE; *verdict <= VERDICT_FAIL; ++*verdict)
        if (strcmp(words_of(form, "verdict"), verdict_name(*verdict)) == 0)
            return true;
    return error_set(error, "verdict: expected PASS, FAIL or INCOMPLETE");
}

/* The station may have had satellites of its own. Only their names are printed, so any number
 * serves. */
static uint32_t satellite_named(struct satellite_list *satellites, const char *name)
{
    if (!satellite_parse(satellites, name) && !is_window_name(name)) {
        struct text definition = {0};
        struct error no_such_name;
        text_printf(&definition, "%s,%zu", name, STAND_IN_NORAD + satellites->count);
        satellite_list_define(satellites, definition.data, &no_such_name);
        text_free(&definition);
    }
    return satellite_parse(satellites, name);
}

static bool read_row(const json_t *form, struct satellite_list *satellites, struct summary_row *row,
                     struct error *error)
{
    *row = summary_row_unknown();
    string_copy(row->satellite, sizeof row->satellite, words_of(form, "satellite"));
    string_copy(row->hex_id, sizeof row->hex_id, words_of(form, "hex_id"));
    row->norad = satellite_named(satellites, row->satellite);
    row->orbit =
        json_is_number(json_object_get(form, "orbit")) ? (long)count_of(form, "orbit") : -1;
    row->tca = time_of(form, "tca");
    row->cta_deg = number_or(form, "cta_deg", NAN);
    row->in_view = count_of(form, "in_view");
    row->satellites_used = count_of(form, "satellites_used");
    row->lat_deg = number_or(form, "lat", NAN);
    row->lon_deg = number_or(form, "lon", NAN);
    row->error_km = number_or(form, "error_km", NAN);
    row->calibrated = answer_of(form, "calibrated") == ANSWER_YES;
    if (answer_of(form, "calibrated") != ANSWER_UNKNOWN)
        row->first_burst = time_of(form, "first_burst");
    row->waiver = json_string_value(json_object_get(form, "waiver"));
    row->remark = words_of(form, "remark");
    for (row->status = 0; row->status <= ROW_NO_ORBIT; row->status++)
        if (strcmp(words_of(form, "status"), row_status_name(row->status)) == 0)
            return row->tca != UTC_UNKNOWN || error_set(error, "a pass has no tca");
    return error_set(error, "a pass has no known status");
}

static bool read_rows(struct kept_summary *kept, struct error *error)
{
    struct summary *summary = &kept->summary;
    const json_t *passes = json_object_get(kept->form, "passes");
    const json_t *own = json_object_get(kept->form, "own");
    const json_t *own_passes = json_object_get(own, "passes");
    bool read = json_is_array(passes) || error_set(error, "it has no passes");
    for (size_t i = 0; read && i < json_array_size(passes); i++)
        read = read_row(json_array_get(passes, i), &kept->satellites, LIST_APPEND(&summary->rows),
                        error);
    for (size_t i = 0; read && i < json_array_size(own_passes); i++)
        read = read_row(json_array_get(own_passes, i), &kept->satellites,
                        LIST_APPEND(&summary->own), error);
    return read && (summary->own.count == 0 || read_verdict(own, &summary->own.verdict, error));
}

static bool read_check(const json_t *form, struct summary *summary, struct error *error)
{
    enum beacon_check check = 0;
    while (check < BEACON_CHECK_COUNT &&
           strcmp(BEACON_CHECK_KEYS[check], words_of(form, "quantity")) != 0)
        check++;
    enum outcome outcome = 0;
    while (OUTCOME_NAMES[outcome] && strcmp(OUTCOME_NAMES[outcome], words_of(form, "result")) != 0)
        outcome++;
    if (check == BEACON_CHECK_COUNT || !OUTCOME_NAMES[outcome])
        return error_set(error, "a check has no known quantity and result");
    struct limit_row *row = &summary->checks[check];
    *row = beacon_check_start(check,
                              (struct limit){
                                  .unit = words_of(form, "unit"),
                                  .decimals = (int)fmin(count_of(form, "decimals"), MOST_DECIMALS),
                                  .lower = number_or(form, "lower_limit", -INFINITY),
                                  .upper = number_or(form, "upper_limit", INFINITY),
                                  .source = words_of(form, "limit_source"),
                              });
    row->allowance = number_or(form, "allowance", 0);
    row->optional = answer_of(form, "required") == ANSWER_NO;
    row->count = count_of(form, "count");
    row->least = number_or(form, "least", NAN);
    row->mean = number_or(form, "mean", NAN);
    row->greatest = number_or(form, "greatest", NAN);
    limit_row_settle(row, outcome, "%s", words_of(form, "remark"));
    return true;
}

static bool read_result(const json_t *form, struct summary *summary, struct error *error)
{
    read_strings(json_object_get(form, "reasons"), &summary->reasons);
    read_strings(json_object_get(form, "warnings"), &summary->warnings);
    summary->id_criterion = answer_of(form, "id_criterion");
    summary->location_criterion = answer_of(form, "location_criterion");
    summary->qualifying = count_of(form, "qualifying");
    summary->with_right_id = count_of(form, "with_right_id");
    summary->within_limit = count_of(form, "within_5km");
    summary->bracketed = count_of(form, "bracketed");
    summary->bracketed_within_limit = count_of(form, "bracketed_within_5km");
    summary->unproven = count_of(form, "unproven");
    summary->elt_dt = answer_of(form, "location_decides") == ANSWER_NO;
    const json_t *checks = json_object_get(form, "checks");
    bool read = read_verdict(form, &summary->verdict, error);
    for (size_t i = 0; read && i < json_array_size(checks); i++)
        read = read_check(json_array_get(checks, i), summary, error);
    return read;
}

static bool read_campaign(const json_t *form, struct campaign *campaign, struct error *error)
{
    string_copy(campaign->model, sizeof campaign->model, words_of(form, "model"));
    string_copy(campaign->configuration, sizeof campaign->configuration,
                words_of(form, "configuration"));
    string_copy(campaign->antenna, sizeof campaign->antenna, words_of(form, "antenna"));
    string_copy(campaign->battery, sizeof campaign->battery, words_of(form, "battery"));
    string_copy(campaign->station, sizeof campaign->station, words_of(form, "station"));
    campaign->place = (struct place){number_or(form, "lat", NAN), number_or(form, "lon", NAN),
                                     number_or(form, "height_m", 0)};
    campaign->from = time_of(form, "from");
    campaign->to = time_of(form, "to");
    campaign->min_passes = count_of(form, "min_passes");
    if (strcmp(words_of(form, "method"), SOLUTION_METHOD_NAMES[METHOD_DOA]) == 0)
        campaign->method = METHOD_DOA;
    return hex_id_parse(words_of(form, "hex_id"), campaign->hex_id) ||
           error_set(error, "hex_id: expected a 15- or 23-hex ID");
}

static void read_heading(const json_t *form, struct summary *summary)
{
    summary->from = time_of(form, "from");
    summary->to = time_of(form, "to");
    summary->from_table = strcmp(words_of(form, "source"), "table") == 0;
    summary->from_alerts = answer_of(form, "from_alerts") == ANSWER_YES;
    utc_t issued = time_of(form, "issued_on");
    summary->issue = (struct report_issue){
        .number = count_of(form, "campaign"),
        .closed = strcmp(words_of(form, "status"), "draft") != 0, /* 0.1.0 gave none */
        .time = issued == UTC_UNKNOWN ? 0 : issued,
        .solved_height_m = number_or(form, "solved_height_m", 0),
    };
    const json_t *facts = json_object_get(json_object_get(form, "station_proof"), "facts");
    summary->proof = (struct summary_proof){.own_radio = facts != NULL, .read_back = true};
    for (size_t i = 0; i < json_array_size(facts); i++)
        facts_add(&summary->proof.checked, words_of(json_array_get(facts, i), "term"),
                  words_of(json_array_get(facts, i), "value"));
}

/* A report prints only the epochs of its element sets. */
static void read_satellites(struct kept_summary *kept)
{
    struct string_list names = {0};
    read_strings(json_object_get(kept->form, "satellites"), &names);
    for (size_t i = 0; i < names.count; i++)
        norad_set_add(&kept->summary.satellites,
                      satellite_named(&kept->satellites, names.items[i]));
    string_list_free(&names);
    const json_t *sets = json_object_get(kept->form, "element_sets");
    for (size_t i = 0; i < json_array_size(sets); i++)
        *LIST_APPEND(&kept->summary.element_sets) =
            (struct element_set){.norad = count_of(json_array_get(sets, i), "NORAD_CAT_ID"),
                                 .epoch = time_of(json_array_get(sets, i), "EPOCH")};
}

bool form_read_summary(const struct text *json, struct kept_summary *kept, struct error *error)
{
    json_error_t failure;
    *kept = (struct kept_summary){
        .summary = {.campaign = &kept->campaign, .satellite_list = &kept->satellites},
        .campaign = campaign_default(),
    };
    satellite_list_init_default(&kept->satellites);
    if (!json_check_limits(json->data, json->length, JSON_MAX_VALUES, error))
        return false;
    kept->form = json_loadb(text_string(json), json->length, 0, &failure);
    if (!kept->form)
        return error_set(error, "not a satellite test's JSON: line %d: %s", failure.line,
                         failure.text);
    read_heading(kept->form, &kept->summary);
    read_satellites(kept);
    return (read_result(kept->form, &kept->summary, error) &&
            read_campaign(kept->form, &kept->campaign, error) && read_rows(kept, error)) ||
           error_prefix(error, "not a satellite test's JSON");
}

void kept_summary_free(struct kept_summary *kept)
{
    summary_free(&kept->summary);
    campaign_free(&kept->campaign);
    satellite_list_free(&kept->satellites);
    json_decref(kept->form);
}
