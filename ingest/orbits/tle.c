/* 1 25338U 98030A   26330.27753586  .00000064  00000+0  43803-4 0  9999
 *   number          epoch                               drag term     checksum
 * 2 25338  98.4987 346.4749 0009405 227.9818 132.0563 14.27186994484412
 *   number incl.   node     eccent. perigee  anomaly  mean motion, revolution, checksum */

#include "ingest/orbits/tle.h"

#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

enum {
    TLE_LENGTH = 69,
    LONGEST_LINE = 255, /* longer ones are prose */
    FIRST_YEAR = 57,
    SGP4_XP = '4',
};

struct tle_line {
    char text[LONGEST_LINE + 1];
    unsigned long number; /* 0 for none */
};

struct columns {
    char text[16];
};

/* Counted from 1, both ends included, as the format's descriptions do. */
static struct columns columns_of(const char *line, int first, int last)
{
    struct columns columns = {""};
    while (first <= last && line[first - 1] == ' ')
        first++;
    memcpy(columns.text, line + first - 1, (size_t)(last + 1 - first));
    return columns;
}

/* Alpha-5 puts a letter for 10 to 33 in front, leaving out I and O. */
static bool read_catalogue_number(const char *line, uint32_t *norad, struct error *error)
{
    static const char letters[] = "ABCDEFGHJKLMNPQRSTUVWXYZ";
    struct columns columns = columns_of(line, 3, 7);
    const char *letter = strchr(letters, line[2]), *digits = columns.text + (letter != NULL);
    int number;
    if (!*digits || !scan_digits(&digits, strlen(digits), &number))
        return error_set(error, "'%s' is not a catalogue number", columns.text);
    *norad = (uint32_t)(number + (letter ? (letter - letters + 10) * 10000 : 0));
    return true;
}

static bool check_line(const char *line, struct error *error)
{
    size_t length = strlen(line);
    if (length < TLE_LENGTH || scan_is_digit(line[TLE_LENGTH]))
        return error_set(error, "line %c of a set has %d characters, and this has %zu: %s", line[0],
                         TLE_LENGTH, length, "it was cut, or its spacing was changed");
    int sum = 0;
    for (size_t i = 0; i < TLE_LENGTH - 1; i++)
        sum += scan_is_digit(line[i]) ? line[i] - '0' : line[i] == '-';
    return line[TLE_LENGTH - 1] == '0' + sum % 10 ||
           error_set(error, "bad checksum: the line ends in %c, and its digits give %d",
                     line[TLE_LENGTH - 1] > ' ' ? line[TLE_LENGTH - 1] : '?', sum % 10);
}

static bool read_epoch(const char *line, utc_t *epoch, struct error *error)
{
    const char *year_digits = line + 18;
    struct civil_time new_year = {.month = 1, .day = 1};
    double day;
    if (!scan_digits(&year_digits, 2, &new_year.year) ||
        !string_to_double(columns_of(line, 21, 32).text, &day) || day < 0 || day >= 367)
        return error_set(error, "'%s' is not an epoch", columns_of(line, 19, 32).text);
    new_year.year += new_year.year < FIRST_YEAR ? 2000 : 1900;
    utc_from_civil(&new_year, epoch);
    *epoch += llround((day - 1) * (double)UTC_DAY);
    return true;
}

/* -40073-4 is -0.40073e-4. */
static bool read_drag_term(const char *line, double *bstar, struct error *error)
{
    char number[16];
    snprintf(number, sizeof number, "%c.%.5se%.2s", line[53], line + 54, line + 59);
    for (char *blank = number; (blank = strchr(blank, ' '));)
        *blank = '0';
    return string_to_double(number, bstar) ||
           error_set(error, "'%s' is not a drag term", columns_of(line, 54, 61).text);
}

static bool read_first_line(const char *line, struct element_set *set, struct error *error)
{
    if (!check_line(line, error))
        return false;
    if (line[62] == SGP4_XP)
        return error_set(error, "these elements are for SGP4-XP, not SGP4");
    return read_catalogue_number(line, &set->norad, error) &&
           read_epoch(line, &set->epoch, error) && read_drag_term(line, &set->bstar, error);
}

static bool read_second_line(const char *line, struct element_set *set, struct error *error)
{
    const struct {
        const char *name;
        int first, last;
        double *value;
    } fields[] = {
        {"inclination", 9, 16, &set->inclination_deg},
        {"ascending node", 18, 25, &set->ascending_node_deg},
        {"eccentricity", 27, 33, &set->eccentricity},
        {"argument of perigee", 35, 42, &set->argument_of_perigee_deg},
        {"mean anomaly", 44, 51, &set->mean_anomaly_deg},
        {"mean motion", 53, 63, &set->mean_motion_rev_per_day},
    };
    uint32_t norad;
    if (!check_line(line, error) || !read_catalogue_number(line, &norad, error))
        return false;
    if (norad != set->norad)
        return error_set(error, "line 2 is of satellite %u, and line 1 of %u", norad, set->norad);
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        struct columns columns = columns_of(line, fields[i].first, fields[i].last);
        if (line[fields[i].first - 2] != ' ' || !string_to_double(columns.text, fields[i].value))
            return error_set(error, "'%s' in columns %d to %d is not the %s", columns.text,
                             fields[i].first, fields[i].last, fields[i].name);
    }
    set->eccentricity /= 1e7;
    struct columns count = columns_of(line, 64, 68);
    return !*count.text || (string_to_long(count.text, &set->revolution) && set->revolution >= 0) ||
           error_set(error, "'%s' is not a revolution number", count.text);
}

/* Loose enough that a damaged line is reported, and not taken for prose. */
static bool is_element_line(const char *text, char which)
{
    size_t digits = 0, length = strlen(text);
    if (text[0] != which || (text[1] != ' ' && text[1] != '\t'))
        return false;
    for (size_t i = 0; i < length; i++)
        digits += scan_is_digit(text[i]);
    size_t alpha5 = scan_is_letter(text[2]);
    return digits >= 20 || alpha5 + scan_count_digits(text + 2 + alpha5) >= 5;
}

static void read_name(const char *text, struct element_set *set)
{
    if (text[0] == '0' && text[1] == ' ')
        text += 1 + strspn(text + 1, " ");
    if (text[0] == '#' || strchr(text, ':') || !string_copy(set->name, sizeof set->name, text))
        set->name[0] = '\0';
}

static void read_set(const struct tle_line *name, const struct tle_line *first,
                     const struct tle_line *second, struct parsed_sets *parsed)
{
    struct element_set set = {0};
    struct error error;
    read_name(name->text, &set);
    if (!read_first_line(first->text, &set, &error))
        read_report_reject(parsed->report, first->number, error.text);
    else if (!read_second_line(second->text, &set, &error))
        read_report_reject(parsed->report, second->number, error.text);
    else
        parsed_sets_add(parsed, &set, first->number);
}

/* Takes off indentation, an opening quote, and the marks of a quoted mail. */
static struct tle_line clean_line(const char *text, size_t length, unsigned long number)
{
    struct tle_line line = {.number = number};
    char copy[LONGEST_LINE + 1] = "";
    memcpy(copy, text, length < LONGEST_LINE ? length : LONGEST_LINE);
    text = unicode_simplify(copy);
    string_copy(line.text, sizeof line.text, text + strspn(text, ">\" "));
    return line;
}

void tle_add(const char *name, const char *first, const char *second, unsigned long line,
             struct parsed_sets *parsed)
{
    const struct tle_line lines[] = {clean_line(name, strlen(name), line),
                                     clean_line(first, strlen(first), line),
                                     clean_line(second, strlen(second), line)};
    if (is_element_line(lines[1].text, '1') && is_element_line(lines[2].text, '2'))
        read_set(&lines[0], &lines[1], &lines[2], parsed);
    else
        read_report_reject(parsed->report, line, "not both line 1 and line 2 of a set");
}

/* Gpredict writes KEY=VALUE. Leaves the value of a name or an element line, and nothing of others.
 */
static void drop_key(char *text)
{
    size_t length = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ12");
    if (length == 0 || text[length] != '=')
        return;
    const char *value = text;
    if (scan_text(&value, "NAME=") || scan_text(&value, "TLE1=") || scan_text(&value, "TLE2="))
        memmove(text, value, strlen(value) + 1);
    else
        text[0] = '\0';
}

/* Skips blank lines. */
static bool next_line(struct lines *lines, struct tle_line *next)
{
    for (struct line line; lines_next(lines, &line);) {
        *next = clean_line(line.text, line.length, line.number);
        drop_key(next->text);
        if (next->text[0])
            return true;
    }
    return false;
}

void tle_read(struct lines *lines, struct parsed_sets *parsed)
{
    struct tle_line name = {0}, first = {0}, line;
    for (bool more = true; more;) {
        more = next_line(lines, &line);
        bool is_second = more && is_element_line(line.text, '2');
        if (first.number && is_second)
            read_set(&name, &first, &line, parsed);
        else if (first.number)
            read_report_reject(parsed->report, first.number, "line 1 of a set, with no line 2");
        else if (is_second)
            read_report_reject(parsed->report, line.number, "line 2 of a set, with no line 1");
        if (first.number || is_second)
            name.text[0] = '\0';
        first.number = 0;
        if (more && is_element_line(line.text, '1'))
            first = line;
        else if (more && !is_second)
            name = line;
    }
}
