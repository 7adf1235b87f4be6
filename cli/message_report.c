#include "cli/message_report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "protocols/analysis.h"
#include "protocols/first/first_generation.h"

enum {
    HEADING_WIDTH = 11,
    ITEM_WIDTH = 26,
    BITS_WIDTH = 7,
    VALUE_WIDTH = 24,
    MOST_QUOTED = 80,
};

static void print_heading(const char *heading)
{
    printf("%-*s", HEADING_WIDTH, heading);
}

static void print_line(const char *heading, const char *text)
{
    if (!*text)
        return;
    print_heading(heading);
    puts(text);
}

static void print_status(const struct message *message)
{
    static const char *const uses[] = {[BEACON_OPERATIONAL] = "",
                                       [BEACON_TEST] = ", test-coded",
                                       [BEACON_SYSTEM] = ", system beacon"};
    const char *trust = message->complete ? "valid and complete" : "valid, not complete";
    if (!message->valid)
        trust = "NOT VALID";
    else if (message->form == MESSAGE_ID_ONLY)
        trust = "an ID alone";
    print_heading("Status");
    printf("%s%s%s%s\n", trust, uses[message->use], message->self_test ? ", self-test" : "",
           message->cancellation ? ", CANCELLATION" : "");
}

static void print_angle(double degrees, const char *hemispheres)
{
    long seconds = lround(fabs(degrees) * 3600);
    printf("%ld°%02ld'%02ld\" %c", seconds / 3600, seconds / 60 % 60, seconds % 60,
           hemispheres[degrees < 0]);
}

static void print_position(const struct message *message)
{
    if (!message->has_position) {
        print_line("Position", message->impossible_position ? "impossible" : "none");
        return;
    }
    print_heading("Position");
    printf("%.6f, %.6f  (", message->lat_deg, message->lon_deg);
    print_angle(message->lat_deg, "NS");
    fputs(", ", stdout);
    print_angle(message->lon_deg, "EW");
    bool coarse = message->resolution_s >= 60;
    printf(", in steps of %.2g%c)\n", message->resolution_s / (coarse ? 60 : 1),
           coarse ? '\'' : '"');
}

static void print_beacon(const struct message *message, const struct analysis *analysis)
{
    const char *country = analysis_text(analysis, "country");
    char identity[256];
    analysis_identity(analysis, identity, sizeof identity);
    if (strlen(message->hex_id) > ID_DIGITS)
        print_line("23-hex ID", message->hex_id);
    print_heading("15-hex ID");
    printf("%.*s\n", ID_DIGITS, message->hex_id);
    print_line("Protocol", analysis->protocol);
    print_line("Beacon", analysis->beacon_type ? analysis->beacon_type : "");
    print_line("Country", country ? country : "");
    print_line("Identity", identity);
    if (message->valid)
        print_position(message);
}

static void print_row(const char *item, const char *bits, const char *value, const char *meaning,
                      bool trusted)
{
    printf("%-*s  %*s  %-*.*s  %s%s\n", ITEM_WIDTH, item, BITS_WIDTH, bits, VALUE_WIDTH,
           VALUE_WIDTH, value, meaning, trusted ? "" : " (?)");
    for (size_t done = VALUE_WIDTH; done < strlen(value); done += VALUE_WIDTH)
        printf("%*s  %.*s\n", ITEM_WIDTH + 2 + BITS_WIDTH, "", VALUE_WIDTH, value + done);
}

static void print_items(const struct analysis *analysis)
{
    bool all_trusted = true;
    putchar('\n');
    print_row("Item", "Bits", "Value", "Meaning", true);
    for (size_t i = 0; i < analysis->item_count; i++) {
        const struct item *item = &analysis->items[i];
        struct item_digits digits = item_digits(item);
        print_row(item->label, digits.bits, digits.value, item->meaning.text, item->trusted);
        all_trusted &= item->trusted;
    }
    if (!all_trusted)
        puts("(?) These bits cannot be trusted.");
}

void message_report_print(const struct message *message)
{
    struct analysis analysis;
    analysis_make(message, &analysis);
    print_line("Message", message->hex);
    if (strcmp(message->received, message->hex) != 0)
        print_line("Received", message->received);
    print_status(message);
    if (message->hex_id[0])
        print_beacon(message, &analysis);
    for (size_t i = 0; i < analysis.warning_count; i++)
        print_line("Warning", analysis.warnings[i]);
    print_items(&analysis);
}

void message_report_refusal(const char *text, const char *reason)
{
    print_heading("Message");
    size_t length = strlen(text);
    for (size_t i = 0; i < length && i < MOST_QUOTED; i++)
        putchar(text[i] >= ' ' && text[i] <= '~' ? text[i] : '?');
    puts(length > MOST_QUOTED ? "..." : "");
    print_line("Refused", reason);
}
