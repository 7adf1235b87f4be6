#pragma once

/* Writes JSON straight into a text, as form_append() would print the same form. It is for forms
 * that are printed by the ten thousand: building a DOA solution's tree takes as long as solving it.
 *
 * A key is a literal of under 32 characters that needs no escape; NULL in an array and at the top.
 */

#include "station/forms/form.h"

/* `bracket` is one of {, [, } and ]. */
void writer_open(struct text *text, const char *key, char bracket);
void writer_close(struct text *text, char bracket);

/* As form_number(), with up to four decimals. */
void writer_number(struct text *text, const char *key, double value, int decimals);
void writer_count(struct text *text, const char *key, unsigned count);

/* Of the program's own words, which need no escape. Null for "". */
void writer_word(struct text *text, const char *key, const char *word);

/* Any other value. Releases it. */
void writer_form(struct text *text, const char *key, json_t *form);
