#pragma once

/* Command-line options as tables, which drive both parsing and --help. */

#include <stddef.h>

#include "base/error.h"
#include "cli/command.h"
#include "station/values.h"

struct option {
    const char *name;  /* without the dashes */
    const char *value; /* its name in the help, such as "FILE"; NULL for a flag */
    option_parser *parse;
    void *target;
    const char *help;
};

/* A table ends with `{0}`. Rows that several commands share are macros. */

/* clang-format off */
#define DEFINE_SATELLITE_OPTION(list, help)                                                        \
    {"define-satellite", "NAME,NORAD[,HOST[,OFF-SINCE]]", option_satellite_definition, list, help}
/* clang-format on */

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
