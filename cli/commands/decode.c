#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/line_stream.h"
#include "cli/message_report.h"
#include "cli/options.h"
#include "ingest/text/unicode.h"
#include "station/forms/message.h"

extern const struct command command_decode;

enum source {
    FROM_ARGUMENT,
    FROM_LINE
};

struct decoding {
    bool json;
    size_t answers;
    enum exit_status status;
    struct text line;
};

static void refuse(struct decoding *decoding, enum message_reject reject, const char *text,
                   enum source source, unsigned long number)
{
    char reason[128], quoted[256];
    message_explain_reject(reject, text, reason, sizeof reason);
    string_copy(quoted, sizeof quoted, text);
    if (decoding->json)
        form_print(stdout, form_refused_message(quoted, reason));
    else
        message_report_refusal(quoted, reason);
    /* A blank line gets its answer too, so that answers and lines pair up, but is no failure. */
    if (!*text && source == FROM_LINE)
        return;
    decoding->status = EXIT_NEGATIVE;
    if (!isatty(STDOUT_FILENO))
        command_say("%s %lu: %s", source == FROM_LINE ? "line" : "argument", number, reason);
}

static void answer(struct decoding *decoding, char *typed, enum source source, unsigned long number)
{
    const char *text = unicode_simplify(typed);
    if (decoding->answers++ > 0 && !decoding->json)
        putchar('\n');
    struct message message;
    enum message_reject reject = message_decode(text, &message);
    if (reject != MESSAGE_ACCEPTED) {
        refuse(decoding, reject, text, source, number);
        return;
    }
    if (decoding->json)
        form_print(stdout, form_message(&message));
    else
        message_report_print(&message);
    if (!message.valid)
        decoding->status = EXIT_NEGATIVE;
}

static void answer_line(const struct line *line, void *context)
{
    struct decoding *decoding = context;
    answer(decoding, line_copy(line, &decoding->line), FROM_LINE, line->number);
}

static bool answer_standard_input(struct decoding *decoding, struct error *error)
{
    bool readable = line_stream_read(answer_line, decoding, error);
    text_free(&decoding->line);
    return readable;
}

static enum exit_status run(int argc, char **argv)
{
    struct decoding decoding = {.status = EXIT_DONE};
    const struct option options[] = {
        {"json", NULL, option_flag, &decoding.json, "print a JSON object a line"},
        {0},
    };
    struct operands operands;
    if (!options_parse(&command_decode, options, argc, argv, &operands, &decoding.status))
        return decoding.status;

    struct error error;
    bool readable = operands.count > 0 || answer_standard_input(&decoding, &error);
    for (size_t i = 0; readable && i < operands.count; i++) {
        if (strcmp(operands.items[i], "-") == 0)
            readable = answer_standard_input(&decoding, &error);
        else
            answer(&decoding, operands.items[i], FROM_ARGUMENT, i + 1);
    }
    if (!readable)
        return command_fail("standard input: %s", error.text);
    if (decoding.answers == 0)
        command_say("standard input is empty");
    return decoding.status;
}

const struct command command_decode = {
    .name = "decode",
    .summary = "decode 406 MHz messages and beacon IDs, bit by bit",
    .synopsis = "[--json] [HEX]...",
    .details =
        "HEX is a message of either generation, with or without its sync, or a 15- or\n"
        "23-hex ID. Put it in quotes if it has spaces. With no HEX, or with -, each line of\n"
        "standard input gets one answer. The exit status is 1 if any was not valid.\n\n"
        "Example:\n  lut406 decode FFFE2F8C92F423F03340210CC8F786A4D7C0",
    .run = run,
};
