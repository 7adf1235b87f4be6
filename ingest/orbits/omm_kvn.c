#include "ingest/orbits/omm.h"
#include "ingest/orbits/omm_forms.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

enum {
    SEARCHED_LINES = 100
};

#define FIRST_KEYWORD "CCSDS_OMM_VERS"

struct kvn_line {
    char *keyword, *value;
};

/* Also behind the marks of a quoted mail. */
static bool next_assignment(struct lines *lines, struct text *buffer, struct kvn_line *found)
{
    for (struct line line; lines_next(lines, &line);) {
        char *text = line_copy(&line, buffer), *sign = strchr(text, '=');
        if (!sign)
            continue;
        *sign = '\0';
        *found = (struct kvn_line){unicode_simplify(text + strspn(text, "> ")),
                                   unicode_simplify(sign + 1)};
        return true;
    }
    return false;
}

/* Cuts the unit off a value. */
static const char *take_unit(char *value)
{
    char *open = strrchr(value, '['), *close = open ? strchr(open, ']') : NULL;
    if (!close || close[1])
        return "";
    *open = *close = '\0';
    return unicode_simplify(open + 1);
}

static bool is_kvn(struct lines *lines, struct text *buffer)
{
    struct kvn_line found;
    while (next_assignment(lines, buffer, &found) && lines->position.number < SEARCHED_LINES)
        if (strcasecmp(found.keyword, FIRST_KEYWORD) == 0 ||
            omm_keyword_of(found.keyword) == OMM_MEAN_MOTION)
            return true;
    return false;
}

static void read_messages(struct lines *lines, struct text *buffer, struct parsed_sets *parsed)
{
    struct omm_draft draft = {0};
    for (struct kvn_line found; next_assignment(lines, buffer, &found);) {
        enum omm_keyword keyword = omm_keyword_of(found.keyword);
        if (strcasecmp(found.keyword, FIRST_KEYWORD) == 0)
            omm_draft_end(&draft, parsed);
        if (keyword == OMM_KEYWORD_COUNT)
            continue;
        /* The brackets of "NOAA 16 [-]" belong to the name. */
        const char *unit = keyword == OMM_OBJECT_NAME ? "" : take_unit(found.value);
        omm_draft_begin(&draft, keyword, unit, lines->position.number, parsed);
        text_append(&draft.values[keyword], found.value);
    }
    omm_draft_end(&draft, parsed);
}

bool omm_kvn_read(struct lines *lines, struct parsed_sets *parsed)
{
    struct line_position start = lines->position;
    struct text buffer = {0};
    bool recognised = is_kvn(lines, &buffer);
    lines->position = start;
    if (recognised)
        read_messages(lines, &buffer, parsed);
    text_free(&buffer);
    return recognised;
}
