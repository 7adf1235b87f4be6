#include "approval/report/facts.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "approval/report/page.h"
#include "protocols/analysis.h"

void facts_add(struct facts *facts, const char *term, const char *value)
{
    string_list_add(&facts->terms, "%s", term);
    string_list_add(&facts->values, "%s", *value ? value : "not stated");
}

void facts_add_place(struct facts *facts, const char *term, struct place place)
{
    char text[96] = "";
    if (!isnan(place.lat_deg))
        snprintf(text, sizeof text, "%.5f %c, %.5f %c, %.0f m", fabs(place.lat_deg),
                 place.lat_deg < 0 ? 'S' : 'N', fabs(place.lon_deg), place.lon_deg < 0 ? 'W' : 'E',
                 place.height_m);
    facts_add(facts, term, text);
}

void facts_free(struct facts *facts)
{
    string_list_free(&facts->terms);
    string_list_free(&facts->values);
}

struct facts facts_of_beacon(const char *hex_id)
{
    struct facts facts = {0};
    struct message message;
    if (message_decode(hex_id, &message) != MESSAGE_ACCEPTED)
        return facts;
    struct analysis analysis;
    analysis_make(&message, &analysis);
    facts_add(&facts, "Protocol", analysis.protocol);
    if (analysis.beacon_type)
        facts_add(&facts, "Beacon type", analysis.beacon_type);
    char country[128];
    snprintf(country, sizeof country, "%u, %s", message.country_code,
             analysis.country ? analysis.country : "unallocated");
    facts_add(&facts, "Country", country);
    for (size_t i = 0; i < analysis.item_count; i++)
        if (analysis.items[i].role == ROLE_IDENTITY)
            facts_add(&facts, analysis.items[i].label, analysis.items[i].meaning.text);
    return facts;
}

void report_line(struct text *out, const char *format, ...)
{
    size_t start = out->length;
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(out, format, arguments);
    va_end(arguments);
    for (size_t i = start; i < out->length; i++)
        if (iscntrl((unsigned char)out->data[i]))
            out->data[i] = ' ';
    text_append(out, "\n");
}

void facts_write_text(struct text *out, const char *heading, struct facts facts)
{
    int width = 0;
    for (size_t i = 0; i < facts.terms.count; i++)
        if ((int)strlen(facts.terms.items[i]) > width)
            width = (int)strlen(facts.terms.items[i]);
    if (facts.terms.count > 0)
        text_printf(out, "%s\n", heading);
    for (size_t i = 0; i < facts.terms.count; i++)
        report_line(out, "  %-*s  %s", width, facts.terms.items[i], facts.values.items[i]);
    if (facts.terms.count > 0)
        text_append(out, "\n");
    facts_free(&facts);
}

void facts_write_html(struct text *html, struct facts facts)
{
    for (size_t i = 0; i < facts.terms.count; i++)
        page_fact(html, facts.terms.items[i], "%s", facts.values.items[i]);
    facts_free(&facts);
}

struct utc_text report_time(utc_t time)
{
    if (time == UTC_UNKNOWN)
        return (struct utc_text){""};
    struct utc_text stamp = utc_format(time, 0);
    stamp.text[sizeof "2009-07-01" - 1] = ' ';
    stamp.text[sizeof "2009-07-01 00:59:12" - 1] = '\0';
    return stamp;
}
