#pragma once

/* Limit rows for people. A row without a key is left out. */

#include "approval/limit_row.h"
#include "base/text.h"

void rows_write_text(struct text *out, const struct limit_row *rows, size_t count);
void rows_write_html(struct text *html, const struct limit_row *rows, size_t count);

/* The counts of each outcome, and the names of the rows that fail. */
void rows_append_summary(struct text *out, const struct limit_row *rows, size_t count);

/* The class in style.css that shows an outcome. */
const char *outcome_class(enum outcome outcome);

/* A heading and its sentences; nothing when there are none. */
void sentences_write_text(struct text *out, const char *heading,
                          const struct string_list *sentences);
