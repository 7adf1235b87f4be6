#include "ingest/records/reading.h"

bool reading_time(struct reading *reading, const struct record_row *row, enum record_field field,
                  utc_t *time, struct written_time *written, struct error *error)
{
    const char *date = row->values[FIELD_DATE];
    if (!row_time(row, field, written, error))
        return false;
    if (!calendar_resolve(&reading->calendar, written, row->line, reading->report, time, error))
        return error_prefix(error, "%s: '%.60s'", field_name(field),
                            date ? date : row->values[field]);
    if (date && row->values[field])
        calendar_continue_from(&reading->calendar, written, *time);
    return true;
}
