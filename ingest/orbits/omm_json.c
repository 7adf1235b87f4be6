#include "base/memory.h"
#include "ingest/orbits/omm.h"
#include "ingest/orbits/omm_forms.h"
#include "ingest/orbits/tle.h"
#include "ingest/text/json.h"
#include "ingest/text/scan.h"

/* The members for a set's name and its two lines: those of SatNOGS, and of Space-Track. */
static const char *const LINE_MEMBERS[][3] = {
    {"tle0", "tle1", "tle2"},
    {"tle_line0", "tle_line1", "tle_line2"},
};

static json_t *member_in_any_case(json_t *object, const char *name)
{
    const char *key;
    json_t *value;
    json_object_foreach (object, key, value) {
        if (strcasecmp(key, name) == 0)
            return value;
    }
    return NULL;
}

/* False when the object holds no such lines. */
static bool read_lines(json_t *object, unsigned long line, struct parsed_sets *parsed)
{
    json_t *nested = member_in_any_case(object, "tle");
    for (size_t form = 0; form < COUNT_OF(LINE_MEMBERS); form++) {
        const char *texts[3];
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            json_t *value =
                member_in_any_case(json_is_object(nested) ? nested : object, LINE_MEMBERS[form][i]);
            texts[i] = json_is_string(value) ? json_string_value(value) : "";
        }
        if (*texts[1] || *texts[2]) {
            tle_add(texts[0], texts[1], texts[2], line, parsed);
            return true;
        }
    }
    return false;
}

static bool read_object(json_t *object, unsigned long line, struct parsed_sets *parsed,
                        struct error *error)
{
    if (!member_in_any_case(object, OMM_KEYWORDS[OMM_MEAN_MOTION]) &&
        read_lines(object, line, parsed))
        return true;
    struct text buffers[OMM_KEYWORD_COUNT] = {0};
    struct omm omm = {0};
    for (size_t i = 0; i < OMM_KEYWORD_COUNT; i++) {
        const char *text =
            json_value_text(member_in_any_case(object, OMM_KEYWORDS[i]), &buffers[i]);
        omm.values[i] = text ? text : "";
    }
    bool added = omm_add(&omm, line, parsed, error);
    for (size_t i = 0; i < OMM_KEYWORD_COUNT; i++)
        text_free(&buffers[i]);
    return added;
}

static bool is_json(struct lines *lines)
{
    for (struct line line; lines_next(lines, &line);)
        if (!line_is_comment(&line))
            return line_first_character(&line) == '{' || json_starts_document(&line);
    return false;
}

bool omm_json_read(struct lines *lines, struct parsed_sets *parsed)
{
    struct line_position start = lines->position;
    if (!is_json(lines))
        return false;
    lines->position = start;
    struct json_objects objects = {.lines = lines};
    while (json_objects_next(&objects)) {
        struct error error;
        json_t *object = json_object_parse(objects.object.data, objects.object.length, &error);
        if (!object || !read_object(object, objects.line, parsed, &error))
            read_report_reject(parsed->report, objects.line, error.text);
        json_decref(object);
    }
    json_objects_close(&objects, parsed->report);
    return true;
}
