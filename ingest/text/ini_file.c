#include "ingest/text/ini_file.h"

#include <ini.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

/* inih does not tell its handler the line, so it is fed one line at a time from here. */
struct ini_feed {
    struct lines *lines;
    const struct ini_handlers *handlers;
    struct text copy;
    struct error *error;
    bool refused;
};

static bool check_line(const struct ini_feed *feed, const struct line *line, const char *text)
{
    const struct ini_handlers *handlers = feed->handlers;
    if (*text == '#' || *text == ';')
        return true;
    if (!line_check_length(line->length, feed->error))
        return false;
    return *text != '[' ||
           handlers->take_heading(handlers->context, text, line->number, feed->error);
}

static char *next_line(char *buffer, int size, void *context)
{
    struct ini_feed *feed = context;
    struct line line;
    if (!lines_next(feed->lines, &line))
        return NULL;
    char *text = line_copy(&line, &feed->copy);
    if (feed->handlers->simplify)
        text = unicode_simplify(text);
    text += strspn(text, " \t\f\v");
    feed->refused = !check_line(feed, &line, text);
    snprintf(buffer, (size_t)size, "%.*s\n", LINE_MAX_BYTES, text);
    return feed->refused ? NULL : buffer;
}

static bool is_quoted(const char *value)
{
    const char *closing = *value == '"' ? strchr(value + 1, '"') : NULL;
    return closing && closing[1] == '\0';
}

static int take_entry(void *context, const char *section, const char *key, const char *value)
{
    struct ini_feed *feed = context;
    /* A line that was pasted from a web page may have no-break spaces after its sign. */
    while (scan_text(&value, "\u00A0"))
        scan_blanks(&value);
    struct ini_entry entry = {section, key, value, is_quoted(value), feed->lines->position.number};
    struct text bare = {0};
    if (entry.quoted) {
        text_append_bytes(&bare, value + 1, strlen(value) - 2);
        entry.value = text_string(&bare);
    }
    feed->refused = !feed->handlers->take_entry(feed->handlers->context, &entry, feed->error);
    text_free(&bare);
    return !feed->refused;
}

/* Debian's inih takes its options at run time, in globals. */
static void set_options(void)
{
    ini_max_line = LINE_MAX_BYTES + sizeof "\r\n";
    ini_use_stack = true;
    ini_allow_multiline = false;
    ini_allow_inline_comments = false;
    ini_stop_on_first_error = true;
}

bool ini_file_read(struct lines *lines, const struct ini_handlers *handlers, struct error *error)
{
    static pthread_once_t options_set = PTHREAD_ONCE_INIT;
    pthread_once(&options_set, set_options);
    struct ini_feed feed = {.lines = lines, .handlers = handlers, .error = error};
    int bad_line = ini_parse_stream(next_line, &feed, take_entry, &feed);
    text_free(&feed.copy);
    return !feed.refused && (bad_line == 0 || error_set(error, INI_EXPECTED));
}
