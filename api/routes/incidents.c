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
    stored_incident_list_free(&incidents);
    return list_respond(request, &list);
}

static bool load_incident(struct request *request, struct stored_incident *stored)
{
    bool found;
    free(stored->notes.items);
    stored->notes.items = NULL;
    return store_load_incident(request->db, request_path_id(request), stored, &found,
                               &request->error) &&
           (found || request_refuse_id(request, "incident"));
}

static bool get_incident(struct request *request)
{
    struct stored_incident stored = {0};
    bool done = load_incident(request, &stored) &&
                respond_json(request, MHD_HTTP_OK, form_of(request, &stored));
    free(stored.notes.items);
    return done;
}

static bool announce(struct request *request, const struct stored_incident *stored)
{
    struct string_list notices = {0};
    event_add(&notices, "incident", form_of(request, stored));
    bool done = db_notify(request->db, &notices, &request->error);
    string_list_free(&notices);
    return done;
}

enum incident_action {
    ADD_NOTE,
    ACKNOWLEDGE,
    CLOSE,
};

/* The incident is read again under the lock, as a solver may have changed it meanwhile. */
static bool change_incident(struct request *request, const char *note, enum incident_action action,
                            struct stored_incident *stored)
{
    const struct incident *incident = &stored->incident;
    struct error *error = &request->error;
    return load_incident(request, stored) &&
           store_lock_beacon(request->db, incident->message.hex_id, error) &&
           load_incident(request, stored) &&
           (action == ADD_NOTE ||
            store_acknowledge_incident(request->db, stored, action == CLOSE, error)) &&
           (!note || !*note || store_add_note(request->db, incident->id, note, error)) &&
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

static bool act_on_incident(struct request *request, enum incident_action action)
{
    json_t *body = request->body_size > 0 ? request_json(request) : json_object();
    const char *note;
    struct stored_incident stored = {0};
    bool done =
        body && read_note(request, body, &note) &&
        (action != ADD_NOTE || (note && *note) ||
         request_refuse(request, MHD_HTTP_BAD_REQUEST, "note: a text is needed")) &&
        db_begin(request->db, &request->error) &&
        db_end(request->db, change_incident(request, note, action, &stored), &request->error) &&
        respond_json(request, MHD_HTTP_OK, form_of(request, &stored));
    json_decref(body);
    free(stored.notes.items);
    return done;
}

static bool add_note(struct request *request)
{
    return act_on_incident(request, ADD_NOTE);
}

static bool acknowledge_incident(struct request *request)
{
    return act_on_incident(request, ACKNOWLEDGE);
}

static bool close_incident(struct request *request)
{
    return act_on_incident(request, CLOSE);
}

const struct route routes_incidents[] = {
    {"GET", "/api/v1/incidents", ACCESS_READ, WITH_DB, list_incidents},
    {"GET", "/api/v1/incidents/{id}", ACCESS_READ, WITH_DB, get_incident},
    {"POST", "/api/v1/incidents/{id}/acknowledge", ACCESS_ADMIN, WITH_DB, acknowledge_incident},
    {"POST", "/api/v1/incidents/{id}/close", ACCESS_ADMIN, WITH_DB, close_incident},
    {"POST", "/api/v1/incidents/{id}/notes", ACCESS_ADMIN, WITH_DB, add_note},
    {0},
};
