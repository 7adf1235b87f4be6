#pragma once

/* Printable pages: one self-contained HTML file with no scripts, in the style of style.css. */

#include "approval/verdict.h"
#include "base/text.h"

/* What replaces {{name}} in a template. A table of slots ends with `{0}`. */
struct page_slot {
    const char *name;
    const struct text *html;
};

/* Appends a whole page, whose body is the embedded template at `body_path` with its slots filled.
 * The slots' own text is never searched for more slots. */
void page_render(struct text *page, const char *title, const char *body_path,
                 const struct page_slot *slots);

/* Appends the body of a page that page_render made, for a page that is made of others. */
void page_append_body(struct text *html, const struct text *page);

/* The pieces below escape what they format. */

/* `<TAG class="CLASS">TEXT</TAG>`; `css_class` may be NULL. */
PRINTF_LIKE(4)
void page_element(struct text *html, const char *tag, const char *css_class, const char *format,
                  ...);

/* A term and its value, for a `<dl class="facts">`. */
PRINTF_LIKE(3) void page_fact(struct text *html, const char *term, const char *format, ...);

/* A heading and a list of sentences; nothing when there are none. */
void page_list(struct text *html, const char *heading, const struct string_list *sentences);

/* The stamp in a page's header. */
void page_verdict(struct text *html, enum verdict verdict);
