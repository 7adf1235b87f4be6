#include "ingest/report.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/text/unicode.h"
#include "ingest/workbook/workbook.h"

#define CODE_PAGE_ADVICE                                                                           \
    "the file is not UTF-8, and was read as " UNICODE_FALLBACK "; if it has another encoding, "    \
    "save it as UTF-8"

void read_report_reject(struct read_report *report, unsigned long line, const char *reason)
{
    size_t most = report->max_rejections ? report->max_rejections : REPORT_MAX_REJECTIONS;
    if (report->rejected_total++ >= most)
        return;
    /* A reason quotes users' text, and stays one line. */
    char *copy = memory_copy_string(reason);
    for (char *c = copy; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    *LIST_APPEND(&report->rejections) = (struct rejection){line, copy};
}

void read_report_free(struct read_report *report)
{
    for (size_t i = 0; i < report->rejections.count; i++)
        free(report->rejections.items[i].reason);
    free(report->rejections.items);
    string_list_free(&report->notes);
    *report = (struct read_report){.max_rejections = report->max_rejections};
}

static bool is_in_code_page(const char *bytes, size_t size)
{
    return size > 0 && !workbook_is_next(bytes, size) && !memchr(bytes, 0, size) &&
           strcmp(unicode_encoding_of(bytes, size), UNICODE_FALLBACK) == 0;
}

static bool quotes_beyond_ascii(const struct string_list *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        for (const char *at = notes->items[i]; *at; at++)
            if ((unsigned char)*at > 0x7F)
                return true;
    return false;
}

void read_note_code_page(const char *bytes, size_t size, bool has_faults, struct string_list *notes)
{
    if ((has_faults || quotes_beyond_ascii(notes)) && is_in_code_page(bytes, size))
        string_list_add(notes, "%s", CODE_PAGE_ADVICE);
}

bool read_report_end(struct read_report *report, const char *bytes, size_t size, bool read,
                     struct error *error)
{
    if (read) {
        read_note_code_page(bytes, size, report->rejected_total > 0, &report->notes);
    } else if (is_in_code_page(bytes, size)) {
        struct error cause = *error;
        error_format(error, "%s (%s)", cause.text, CODE_PAGE_ADVICE);
    }
    return read;
}

void read_notes_as_warnings(const struct string_list *notes, const char *source,
                            struct string_list *warnings)
{
    for (size_t i = 0; i < notes->count; i++) {
        bool names_line = strncmp(notes->items[i], "line ", strlen("line ")) == 0;
        string_list_add(warnings, "%s%s %s.", source, names_line ? "," : ":", notes->items[i]);
    }
}
