#pragma once

/* Command-line options as tables, which drive both parsing and --help. */

#include <stddef.h>

#include "base/error.h"
#include "cli/command.h"

/* Stores `text` in `target`, or says what it expected. */
typedef bool option_parser(const char *text, void *target, struct error *error);

struct option {
    const char *name;  /* without the dashes */
    const char *value; /* its name in the help, such as "FILE"; NULL for a flag */
    option_parser *parse;
    void *target;
    const char *help;
};

/* A table ends with `{0}`. Rows that several commands share are macros. */

option_parser option_flag;        /* bool */
option_parser option_string;      /* const char *, pointing into argv */
option_parser option_strings;     /* struct string_list; may be repeated */
option_parser option_number;      /* double */
option_parser option_nonnegative; /* double */
option_parser option_count;       /* long, 0 or more */
option_parser option_time;        /* utc_t */

/* What remains after the options. */
struct operands {
    char **items;
    size_t count;
};

/* Takes `--name value` and `--name=value` anywhere before a `--`. Returns true to go on. Otherwise
 * it has printed the help or the mistake, and the command returns `*status`. With NULL for
 * `operands`, any operand is a mistake. */
bool options_parse(const struct command *command, const struct option *options, int argc,
                   char **argv, struct operands *operands, enum exit_status *status);
