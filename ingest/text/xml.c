#include "ingest/text/xml.h"

#include <expat.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Expat 2.9 deprecates its XML_GetCurrent functions for wider ones, which Debian 12 lacks. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

enum {
    FIRST_PIECE_BYTES = 4096,
    USUAL_PIECE_BYTES = 1 << 20,
};

/* What Expat may still allocate. Its functions for memory take no context. */
static _Thread_local size_t allowance;

static void *resize_within_allowance(void *block, size_t size)
{
    if (size > allowance)
        return NULL;
    allowance -= size;
    return realloc(block, size);
}

static void *allocate_within_allowance(size_t size)
{
    return resize_within_allowance(NULL, size);
}

struct xml_walk {
    XML_Parser parser;
    struct xml_source *source;
    unsigned long lines_above;
    const char *document_end; /* NULL until its last tag */
    const struct xml_handlers *handlers;
    void *context;
    int depth;
    struct error *error;
};

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void note_line(const struct xml_walk *walk)
{
    walk->source->line = walk->lines_above + XML_GetCurrentLineNumber(walk->parser);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct xml_walk *walk = context;
    note_line(walk);
    if (++walk->depth > XML_MAX_DEPTH) {
        error_format(walk->error, "the XML nests deeper than the limit of %d", XML_MAX_DEPTH);
        XML_StopParser(walk->parser, XML_FALSE);
    } else if (walk->handlers->start) {
        walk->handlers->start(walk->context, without_prefix(name), attributes);
    }
}

static void on_text(void *context, const char *text, int length)
{
    struct xml_walk *walk = context;
    if (walk->handlers->text)
        walk->handlers->text(walk->context, text, (size_t)length);
}

static void on_end(void *context, const char *name)
{
    struct xml_walk *walk = context;
    if (walk->depth-- <= XML_MAX_DEPTH && walk->handlers->end)
        walk->handlers->end(walk->context, without_prefix(name));
    if (walk->depth == 0) {
        walk->document_end = walk->source->next + XML_GetCurrentByteIndex(walk->parser) +
                             XML_GetCurrentByteCount(walk->parser);
        XML_StopParser(walk->parser, XML_FALSE);
    }
}

static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id;
    struct xml_walk *walk = context;
    if (has_subset) {
        error_format(walk->error, "the XML is damaged (it declares a DTD)");
        XML_StopParser(walk->parser, XML_FALSE);
    }
}

/* The room for the text itself does not count against the allowance. */
static bool parse_piece(XML_Parser parser, const char *piece, size_t size, bool is_last)
{
    size_t kept = allowance;
    allowance = SIZE_MAX;
    void *buffer = XML_GetBuffer(parser, (int)size + 1);
    allowance = kept;
    if (!buffer)
        return false;
    memcpy(buffer, piece, size);
    return XML_ParseBuffer(parser, (int)size, is_last) == XML_STATUS_OK;
}

/* Expat copies a piece whole, which may hold many more documents, so the first are small. It reads
 * an unfinished comment or tag again with each piece, so they double while one lasts. */
static enum XML_Error parse(const struct xml_walk *walk)
{
    const char *next = walk->source->next;
    for (size_t size = FIRST_PIECE_BYTES;;) {
        size_t left = (size_t)(walk->source->end - next);
        bool is_last = left <= size;
        if (!parse_piece(walk->parser, next, is_last ? left : size, is_last) || is_last)
            return XML_GetErrorCode(walk->parser);
        bool is_unfinished = XML_GetCurrentByteIndex(walk->parser) <= next - walk->source->next;
        next += size;
        size *= size < USUAL_PIECE_BYTES || is_unfinished ? 2 : 1;
    }
}

static void explain(enum XML_Error code, struct error *error)
{
    bool ends_early = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    if (code == XML_ERROR_NO_MEMORY)
        error_format(error, "the XML's names and attributes take more than the limit of %d MiB",
                     XML_MAX_NAME_BYTES >> 20);
    else if (code != XML_ERROR_ABORTED)
        error_format(error, "the XML is %s (%s)", ends_early ? "cut short" : "damaged",
                     XML_ErrorString(code));
}

struct xml_source xml_source_of(const struct text *text)
{
    return (struct xml_source){text_string(text), text_string(text) + text->length, 1};
}

bool xml_read(struct xml_source *source, const struct xml_handlers *handlers, void *context,
              struct error *error)
{
    static const XML_Memory_Handling_Suite memory = {allocate_within_allowance,
                                                     resize_within_allowance, free};
    allowance = XML_MAX_NAME_BYTES;
    struct xml_walk walk = {.parser = XML_ParserCreate_MM("UTF-8", &memory, NULL),
                            .source = source,
                            .lines_above = source->line - 1,
                            .handlers = handlers,
                            .context = context,
                            .error = error};
    if (!walk.parser)
        abort();
    XML_SetUserData(walk.parser, &walk);
    XML_SetElementHandler(walk.parser, on_start, on_end);
    XML_SetCharacterDataHandler(walk.parser, on_text);
    XML_SetStartDoctypeDeclHandler(walk.parser, on_doctype);
    explain(parse(&walk), error);
    note_line(&walk);
    XML_ParserFree(walk.parser);
    if (walk.document_end)
        source->next = walk.document_end;
    return walk.document_end != NULL;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(without_prefix(*attributes), name) == 0)
            return attributes[1];
    return "";
}
