#include "ingest/records/json_file.h"

#include "ingest/records/dispatch.h"
#include "ingest/records/json_row.h"

struct json_file {
    struct reading *reading;
    struct json_row json;
    enum record_kind kind;
};

/* Until a record says what the file holds, one of no kind is refused as the likelier kind, for
 * the first field that it lacks. */
static bool choose_kind(struct json_file *file, enum record_kind *kind, struct error *error)
{
    const struct reading *reading = file->reading;
    *kind = record_kind_of(file->json.present, reading->options);
    if (!file->kind && *kind && !dispatch_check_kind(reading, *kind, error))
        return false;
    if (!file->kind || (file->kind == RECORD_CURVE_POINT && *kind == RECORD_BURST))
        file->kind = *kind;
    *kind = file->kind ? file->kind : reading->sink->take_burst ? RECORD_BURST : RECORD_FIX;
    return true;
}

static bool take_object(struct json_file *file, const char *text, size_t length, unsigned long line,
                        struct error *error)
{
    struct error refusal;
    enum record_kind kind;
    file->json.row.line = line;
    if (json_row_read(&file->json, text, length, &refusal) && choose_kind(file, &kind, &refusal))
        return dispatch_row(file->reading, &file->json.row, kind, error);
    read_report_reject(file->reading->report, line, refusal.text);
    return true;
}

static bool read_lines(struct json_file *file, struct lines *lines, struct error *error)
{
    for (struct line line; lines_next(lines, &line);)
        if (!line_is_comment(&line) &&
            !take_object(file, line.text, line.length, line.number, error))
            return false;
    return true;
}

static bool read_document(struct json_file *file, struct lines *lines, struct error *error)
{
    struct json_objects objects = {.lines = lines};
    bool read = true;
    while (read && json_objects_next(&objects))
        read = take_object(file, objects.object.data, objects.object.length, objects.line, error);
    json_objects_close(&objects, file->reading->report);
    return read;
}

bool json_file_read(struct reading *reading, struct lines *lines, bool is_document,
                    struct error *error)
{
    struct json_file file = {.reading = reading};
    bool read = is_document ? read_document(&file, lines, error) : read_lines(&file, lines, error);
    json_row_free(&file.json);
    return read;
}
