#include "approval/worksheets/kinds.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/report.h"

struct worksheet_setup worksheet_setup_default(void)
{
    return (struct worksheet_setup){.channel_hz = NAN,
                                    .power_dbm = NAN,
                                    .eol_power_dbm = NAN,
                                    .lower_dbm = NAN,
                                    .upper_dbm = NAN,
                                    .factor_db = NAN,
                                    .vswr = NAN,
                                    .life_h = NAN,
                                    .measured_life_h = NAN};
}

int worksheet_generation(const struct worksheet_setup *setup, const struct sheet *sheet, int column)
{
    struct message message;
    for (size_t i = 0; i < sheet->count && !setup->generation; i++) {
        const char *text = sheet->items[i].cells[column];
        if (text && message_decode(text, &message) == MESSAGE_ACCEPTED)
            return message.generation;
    }
    return setup->generation ? setup->generation : 1;
}

const struct worksheet_kind *worksheet_kind_named(const char *name, struct error *error)
{
    const struct worksheet_kind *const kinds[] = {&WORKSHEET_ANTENNA, &WORKSHEET_BATTERY,
                                                  &WORKSHEET_AGEING,  &WORKSHEET_NAVIGATION,
                                                  &WORKSHEET_CODING,  NULL};
    const struct worksheet_kind *const *kind = kinds;
    while (*kind && strcmp((*kind)->name, name) != 0)
        kind++;
    if (!*kind)
        error_format(error, "'%.60s' is not antenna, battery, ageing, navigation or coding", name);
    return *kind;
}

/* Leaves the sheet and the notes as they are, unless the file has a report's layout. */
static bool recast(const struct worksheet_kind *kind, const struct printed_grid *grid,
                   struct sheet *sheet, struct string_list *its_notes, struct string_list *notes)
{
    struct sheet printed = {.schema = sheet->schema};
    kind->recast(grid, &printed, its_notes);
    if (printed.count == 0)
        return false;
    sheet_free(sheet);
    string_list_free(notes);
    *sheet = printed;
    *notes = *its_notes;
    *its_notes = (struct string_list){0};
    return true;
}

static bool read_sheet(const struct worksheet_kind *kind, const struct text *file,
                       struct sheet *sheet, struct string_list *notes, struct error *error)
{
    const struct schema schema = {.fields = kind->columns};
    bool read = sheet_read(text_string(file), file->length, &schema, sheet, notes, error);
    if (!kind->recast || kind->is_in_columns(sheet))
        return read;
    struct string_list its_notes = {0};
    struct printed_grid grid;
    struct error unreadable;
    if (grid_read(text_string(file), file->length, &schema, &grid, &its_notes, &unreadable) &&
        recast(kind, &grid, sheet, &its_notes, notes))
        read = grid_check_signs(&grid, error);
    grid_free(&grid);
    string_list_free(&its_notes);
    return read;
}

bool worksheet_make(const struct worksheet_kind *kind, const struct text *file,
                    const char *case_name, const struct worksheet_setup *setup,
                    struct worksheet *worksheet, struct string_list *faults)
{
    struct string_list notes = {0};
    struct sheet sheet;
    struct error error;
    *worksheet = (struct worksheet){.kind = kind->name};
    bool read = read_sheet(kind, file, &sheet, &notes, &error);
    if (read)
        sheet_drop_faulty_rows(&sheet, &worksheet->faults);
    if (!read || sheet.count > 0)
        worksheet_expect(worksheet,
                         read && sheet_keep_case(&sheet, 0, case_name, &error) &&
                             kind->fill(&sheet, setup, worksheet, &error),
                         &error);
    bool made = worksheet->faults.count == 0;
    if (made && sheet.items->cells[0])
        string_copy(worksheet->case_name, sizeof worksheet->case_name, sheet.items->cells[0]);
    read_note_code_page(text_string(file), file->length, !made, &notes);
    read_notes_as_warnings(&notes, "The table", &worksheet->warnings);
    for (size_t i = 0; i < worksheet->faults.count; i++)
        string_list_add(faults, "%s", worksheet->faults.items[i]);
    /* What was not read may be why something is missing. */
    for (size_t i = 0; !made && i < notes.count; i++)
        string_list_add(faults, "%s", notes.items[i]);
    if (!made)
        worksheet_free(worksheet);
    string_list_free(&notes);
    sheet_free(&sheet);
    return made;
}
