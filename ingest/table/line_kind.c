#include "ingest/table/line_kind.h"

#include "base/memory.h"
#include "ingest/text/scan.h"

enum {
    DIGITS_OF_A_TIMESTAMP = 8,
    MOST_DIGITS_OF_PROSE = 14, /* a date and a time; a row has a position too */
};

bool line_has_time(const char *text, size_t length)
{
    size_t run = 0;
    for (size_t i = 0; i < length && run < DIGITS_OF_A_TIMESTAMP; i++) {
        if (run > 0 && (text[i] == ':' || text[i] == 'h') && i + 1 < length &&
            scan_is_digit(text[i + 1]))
            return true;
        run = scan_is_digit(text[i]) ? run + 1 : 0;
    }
    return run == DIGITS_OF_A_TIMESTAMP;
}

bool line_is_blank(const struct line *line)
{
    for (size_t i = 0; i < line->length; i++)
        if (!strchr(" \t\f,;|\"-=+:_*", line->text[i]))
            return false;
    return true;
}

static bool starts_with_one_of(const char *text, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (scan_lower(*text) == scan_lower(*words[i]) && scan_word(&text, words[i]))
            return true;
    return false;
}

bool line_is_summary(const char *text)
{
    static const char *const words[] = {"ratio", "total", "end of",   "average",
                                        "mean",  "sum",   "number of"};
    static const char *const counted[] = {"row", "rows", "bursts", "records", "passes"};
    text += strspn(text, " \t,;|\"(");
    size_t digits = scan_count_digits(text);
    return digits ? text[digits] == ' ' &&
                        starts_with_one_of(text + digits + 1, counted, COUNT_OF(counted))
                  : starts_with_one_of(text, words, COUNT_OF(words));
}

bool line_is_prose(const char *text)
{
    if (!strchr(text, ' '))
        return false;
    size_t digits = 0;
    bool has_words = false;
    for (size_t letters = 0; *text; text++) {
        digits += scan_is_digit(*text);
        has_words |= letters >= 3 && *text == ' ';
        letters = scan_is_letter(*text) ? letters + 1 : 0;
    }
    return has_words && digits <= MOST_DIGITS_OF_PROSE;
}

bool line_has_label(const char *text)
{
    text += strspn(text, " \t,;|\"");
    return scan_is_letter(*text) && text[strcspn(text, ":,;|\t0123456789")] == ':';
}

bool line_has_zone(const char *text)
{
    const char *sign = text + strcspn(text, "+-");
    while (*sign && !line_has_time(sign + 1, strnlen(sign + 1, strlen("02:00"))))
        sign += 1 + strcspn(sign + 1, "+-");
    return *sign && !line_has_time(text, (size_t)(sign - text));
}

/* A datum is English too. */
bool line_has_day_first_word(const char *text)
{
    static const char *const words[] = {
        "résultats", "RÉSULTATS",  "resultats",  "essai",     "essais",     "balise",
        "heure",     "fréquence",  "frequence",  "niveau",    "erreur",     "orbite",
        "trame",     "uhrzeit",    "zeit",       "frequenz",  "ergebnisse", "fecha",
        "hora",      "frecuencia", "resultados", "risultati",
    };
    for (const char *at = text; *at; at++)
        if ((at == text || !scan_is_letter(at[-1])) &&
            starts_with_one_of(at, words, COUNT_OF(words)))
            return true;
    return false;
}
