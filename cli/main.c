#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/command.h"

#define ENTRY(name) extern const struct command command_##name;
#include "commands.inc"
#undef ENTRY

static const struct command *const commands[] = {
#define ENTRY(name) &command_##name,
#include "commands.inc"
    NULL,
};

static void print_usage(FILE *stream)
{
    fputs("lut406: a Cospas-Sarsat ground station for beacon test sites\n\n"
          "Usage: lut406 COMMAND [OPTION]...\n\nCommands:\n",
          stream);
    for (const struct command *const *command = commands; *command; command++)
        fprintf(stream, "  %-10s%s\n", (*command)->name, (*command)->summary);
    fputs(
        "\n'lut406 COMMAND --help' lists a command's options.\n"
        "Exit status: 0 done, 1 a negative result, 2 unusable arguments, configuration or file.\n",
        stream);
}

static enum exit_status dispatch(int argc, char **argv)
{
    const char *name = argv[0];
    bool help = !strcmp(name, "help") || !strcmp(name, "--help") || !strcmp(name, "-h");
    if (help && argc > 1) {
        static char help_option[] = "--help";
        name = argv[1];
        argv[1] = help_option;
    } else if (help) {
        print_usage(stdout);
        return EXIT_DONE;
    } else if (strcmp(name, "--version") == 0) {
        puts("lut406 " LUT406_VERSION);
        return EXIT_DONE;
    }
    for (const struct command *const *command = commands; *command; command++)
        if (strcmp(name, (*command)->name) == 0)
            return (*command)->run(argc, argv);
    return command_fail("unknown command '%s' (see 'lut406 --help')", name);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_UNUSABLE;
    }
    enum exit_status status = dispatch(argc - 1, argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout))
        return command_fail("cannot write the output: %s", strerror(errno));
    return (int)status;
}
