#include <expat.h>
#include <stdlib.h>

#include "ingest/orbits/omm.h"
#include "ingest/orbits/omm_forms.h"
#include "ingest/text/scan.h"

enum {
    SEARCHED_LINES = 100
};

struct xml_reader {
    XML_Parser parser; /* NULL between documents */
    struct parsed_sets *parsed;
    struct omm_draft draft;
    struct text *value; /* of the element that is open, if it is wanted */
    unsigned long line;
    size_t depth;
    bool in_message, ended;
};

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct xml_reader *reader = context;
    enum omm_keyword keyword = omm_keyword_of(without_prefix(name));
    reader->depth++;
    reader->value = NULL;
    reader->in_message |= strcasecmp(without_prefix(name), "omm") == 0;
    if (!reader->in_message || keyword == OMM_KEYWORD_COUNT)
        return;
    while (*attributes && strcmp(*attributes, "units") != 0)
        attributes += 2;
    omm_draft_begin(&reader->draft, keyword, *attributes ? attributes[1] : "", reader->line,
                    reader->parsed);
    reader->value = &reader->draft.values[keyword];
}

static void on_text(void *context, const char *text, int length)
{
    struct xml_reader *reader = context;
    if (reader->value)
        text_append_bytes(reader->value, text, (size_t)length);
}

static void on_end(void *context, const char *name)
{
    struct xml_reader *reader = context;
    reader->value = NULL;
    if (strcasecmp(without_prefix(name), "omm") == 0) {
        omm_draft_end(&reader->draft, reader->parsed);
        reader->in_message = false;
    }
    reader->ended = --reader->depth == 0;
}

/* OMM has a schema and no DTD, so no file has cause to declare entities. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id;
    if (has_subset)
        XML_StopParser(((struct xml_reader *)context)->parser, XML_FALSE);
}

static void begin_document(struct xml_reader *reader)
{
    /* The lines are UTF-8 by now, whatever the declaration says. */
    *reader = (struct xml_reader){
        .parser = XML_ParserCreate("UTF-8"), .parsed = reader->parsed, .line = reader->line};
    if (!reader->parser)
        abort();
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader->parser, on_doctype);
}

static void end_document(struct xml_reader *reader)
{
    omm_draft_discard(&reader->draft);
    XML_ParserFree(reader->parser);
    reader->parser = NULL;
}

static bool feed(struct xml_reader *reader, const char *text, size_t length, bool is_last)
{
    if (XML_Parse(reader->parser, text, (int)length, is_last) == XML_STATUS_OK &&
        (is_last || XML_Parse(reader->parser, "\n", 1, false) == XML_STATUS_OK))
        return true;
    enum XML_Error code = XML_GetErrorCode(reader->parser);
    struct error error;
    error_format(&error, "the XML is %s (%s), and the rest is not read",
                 is_last ? "cut short" : "damaged",
                 code == XML_ERROR_ABORTED ? "it declares a DTD" : XML_ErrorString(code));
    read_report_reject(reader->parsed->report, reader->line, error.text);
    return false;
}

/* A browser puts a sentence above the document, and joined files hold one after another. */
static bool read_line(struct xml_reader *reader, struct line line)
{
    reader->line = line.number;
    if (reader->parser && reader->ended && memmem(line.text, line.length, "<", 1) &&
        !memmem(line.text, line.length, "-->", 3))
        end_document(reader);
    if (!reader->parser) {
        const char *start = memchr(line.text, '<', line.length);
        if (!start)
            return true;
        line.length -= (size_t)(start - line.text);
        line.text = start;
        begin_document(reader);
    }
    return reader->ended || feed(reader, line.text, line.length, false);
}

static bool is_omm_xml(struct lines *lines)
{
    for (struct line line; lines_next(lines, &line) && line.number < SEARCHED_LINES;)
        if (memmem(line.text, line.length, "<omm", 4) || memmem(line.text, line.length, ":omm", 4))
            return true;
    return false;
}

bool omm_xml_read(struct lines *lines, struct parsed_sets *parsed)
{
    struct line_position start = lines->position;
    if (!is_omm_xml(lines))
        return false;
    lines->position = start;
    struct xml_reader reader = {.parsed = parsed};
    bool sound = true;
    for (struct line line; sound && lines_next(lines, &line);)
        sound = read_line(&reader, line);
    if (sound && reader.parser)
        feed(&reader, "", 0, true);
    end_document(&reader);
    return true;
}
