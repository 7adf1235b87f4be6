#pragma once

/* What a reader refused, and what it decided. All zero is the empty report. */

#include "base/text.h"

/* Later refusals are counted but not listed, so a large wrong file costs little memory. */
enum {
    REPORT_MAX_REJECTIONS = 1000,
    REPORT_GREATEST_MAX_REJECTIONS = 100000,
};

struct rejection {
    unsigned long line;
    char *reason;
};

struct read_report {
    struct {
        struct rejection *items;
        size_t count;
        size_t capacity;
    } rejections;
    size_t max_rejections; /* 0 for REPORT_MAX_REJECTIONS; outlasts read_report_free */
    size_t rejected_total;
    size_t unsupported_total;    /* of those, the undamaged ones, such as those of another theory */
    unsigned long open_day_line; /* the first time of day after a gap that may hide a day; or 0 */
    struct string_list notes;    /* such as how an ambiguous date was settled */
};

void read_report_reject(struct read_report *report, unsigned long line, const char *reason);
void read_report_free(struct read_report *report);

/* Of a file whose code page was assumed: says so where it has faults, or a note quotes more than
 * ASCII. */
void read_note_code_page(const char *bytes, size_t size, bool has_faults,
                         struct string_list *notes);

/* The same at the end of a reading, in the error if that failed. Returns `read`. */
bool read_report_end(struct read_report *report, const char *bytes, size_t size, bool read,
                     struct error *error);

/* Notes as sentences of a printed report: "SOURCE, line 1: not read: 'P121.5'." */
void read_notes_as_warnings(const struct string_list *notes, const char *source,
                            struct string_list *warnings);
