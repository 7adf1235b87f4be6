#include <stdlib.h>

#include "api/http/list.h"
#include "api/http/query.h"
#include "sql/store/pending.h"
#include "station/forms/alert.h"

static const struct list_shape SHAPE = {
    .name = "incidents",
    .columns = (const char *const[]){"id", "hex_id", "test", "beacon.protocol", "beacon.country",
                                     "status", "closed_by", "first_detection", "last_detection",
                                     "acknowledged_at", "note", "alerts", POSITION_COLUMNS, NULL},
    .points = (const char *const[]){"position", NULL},
};

static json_t *form_of(const struct request *request, const struct stored_incident *stored)
{
    return form_incident(stored, &request->station->settings->satellites);
}

static bool list_incidents(struct request *request)
{
    struct list list;
    struct incident_filter filter = {.test = EITHER, .acknowledged = EITHER};
    const char *const statuses[] = {[ONLY_FALSE] = "closed", [ONLY_TRUE] = "open", NULL};
    int status = EITHER;
    if (!list_begin(request, &SHAPE, &list) ||
        !query_choice(request, "status", statuses, &status) ||
        !query_truth_filter(request, "test", &filter.test) ||
        !query_truth_filter(request, "acknowledged", &filter.acknowledged))
        return false;
    if (list.page.by_satellite)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "satellite: an incident has none; its alerts do");
    filter.open = (enum truth_filter)status;

    struct stored_incident_list incidents = {0};
    if (!store_page_incidents(request->db, &list.page, filter, &incidents, &request->error))
        return false;
    for (size_t i = 0; i < incidents.count; i++)
        list_add(&list, form_of(request, &incidents.items[i]));
    free(incidents.items);
    return list_respond(request, &list);
}

static bool load_incident(struct request *request, struct stored_incident *stored)
{
    bool found;
    return store_load_incident(request->db, request_path_id(request), stored, &found,
                               &request->error) &&
           (found || request_refuse_id(request, "incident"));
}

static bool get_incident(struct request *request)
{
    struct stored_incident stored;
    return load_incident(request, &stored) &&
           respond_json(request, MHD_HTTP_OK, form_of(request, &stored));
}

static bool announce(struct request *request, const struct stored_incident *stored)
{
    struct string_list notices = {0};
    event_add(&notices, "incident", form_of(request, stored));
    bool done = db_notify(request->db, &notices, &request->error);
    string_list_free(&notices);
    return done;
}

static bool change_incident(struct request *request, const char *note, enum incident_end end,
                            struct stored_incident *stored)
{
    const struct incident *incident = &stored->incident;
    return load_incident(request, stored) &&
           store_lock_beacon(request->db, incident->message.hex_id, &request->error) &&
           store_acknowledge_incident(request->db, incident->id, note, end, &request->error) &&
           load_incident(request, stored) && announce(request, stored);
}

/* `note` is borrowed from the body, and stays NULL if there is none. */
static bool read_note(struct request *request, json_t *body, const char **note)
{
    json_t *value = json_object_get(body, "note");
    *note = json_string_value(value);
    if (json_object_size(body) > (value ? 1 : 0))
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "the body takes only 'note'");
    return !value || json_is_null(value) ||
           (*note && json_string_length(value) <= INCIDENT_MAX_NOTE_BYTES) ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST, "note: not a text of at most %d bytes",
                          INCIDENT_MAX_NOTE_BYTES);
}

static bool acknowledge_with_end(struct request *request, enum incident_end end)
{
    json_t *body = request->body_size > 0 ? request_json(request) : json_object();
    const char *note;
    struct stored_incident stored;
    bool done = body && read_note(request, body, &note) && db_begin(request->db, &request->error) &&
                db_end(request->db, change_incident(request, note, end, &stored), &request->error);
    json_decref(body);
    return done && respond_json(request, MHD_HTTP_OK, form_of(request, &stored));
}

static bool acknowledge_incident(struct request *request)
{
    return acknowledge_with_end(request, END_NONE);
}

static bool close_incident(struct request *request)
{
    return acknowledge_with_end(request, END_OPERATOR);
}

const struct route routes_incidents[] = {
    {"GET", "/api/v1/incidents", ACCESS_READ, WITH_DB, list_incidents},
    {"GET", "/api/v1/incidents/{id}", ACCESS_READ, WITH_DB, get_incident},
    {"POST", "/api/v1/incidents/{id}/acknowledge", ACCESS_ADMIN, WITH_DB, acknowledge_incident},
    {"POST", "/api/v1/incidents/{id}/close", ACCESS_ADMIN, WITH_DB, close_incident},
    {0},
};
