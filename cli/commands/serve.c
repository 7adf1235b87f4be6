#include <stdio.h>
#include <string.h>

#include "base/log.h"
#include "cli/options.h"
#include "daemon/process.h"

extern const struct command command_serve;

struct arguments {
    struct config config;
    const char *config_path;
    bool check;
};

static bool given(const struct config *config, const char *option)
{
    for (size_t i = 0; i < config->count; i++)
        if (strcmp(config->items[i].origin, option) == 0)
            return true;
    return false;
}

static bool configure(struct arguments *arguments, struct settings *settings,
                      struct services *services, struct error *error)
{
    struct config *config = &arguments->config;
    if ((arguments->config_path && !config_load(config, arguments->config_path, error)) ||
        !settings_read(settings, config, error))
        return false;
    if (given(config, "--data-dir") && given(config, "--database"))
        return error_set(error, "give --data-dir or --database, not both");
    if (given(config, "--data-dir"))
        settings->conninfo = NULL;
    return services_configure(services, config, settings, error) &&
           config_check_all_read(config, error);
}

static enum exit_status serve(struct arguments *arguments)
{
    struct error error;
    struct settings settings = {0};
    struct services *services = services_open();
    enum exit_status status = EXIT_DONE;
    if (!configure(arguments, &settings, services, &error)) {
        status = command_fail("%s", error.text);
    } else if (arguments->check) {
        puts("The configuration is usable.");
    } else if (!daemon_run(&settings, services, &error)) {
        log_error("%s", error.text);
        status = EXIT_NEGATIVE;
    }
    services_close(services);
    settings_free(&settings);
    return status;
}

/* An option that stands for a setting of the file. */
#define OVERRIDE(name, value, section, key, help)                                                  \
    {                                                                                              \
        name, value, option_override,                                                              \
            &(struct config_override){&arguments.config, "--" name, section, key}, help            \
    }

static enum exit_status run(int argc, char **argv)
{
    struct arguments arguments = {0};
    const struct option options[] = {
        {"config", "FILE", option_string, &arguments.config_path,
         "settings; the options override it"},
        {"check", NULL, option_flag, &arguments.check, "only check the configuration"},
        OVERRIDE("data-dir", "DIR", "station", "data_dir",
                 "keep a private PostgreSQL cluster here"),
        OVERRIDE("database", "CONNINFO", "database", "conninfo", "use this PostgreSQL instead"),
        OVERRIDE("listen", "HOST:PORT", "http", "listen",
                 "REST and dashboard (default 127.0.0.1:8406)"),
        OVERRIDE("ingest", "HOST:PORT", "ingest", "listen", "take lines of burst records over TCP"),
        OVERRIDE("at", "LAT,LON[,HEIGHT]", "station", "at", "the test site, for its next passes"),
        OVERRIDE("reference", "HEXID,LAT,LON[,HEIGHT]", "solver", "reference",
                 "a beacon at a surveyed place, to calibrate with; may be repeated"),
        {0},
    };
    enum exit_status status;
    if (options_parse(&command_serve, options, argc, argv, NULL, &status))
        status = serve(&arguments);
    config_free(&arguments.config);
    return status;
}

const struct command command_serve = {
    .name = "serve",
    .summary = "run the station: store, solve, and serve REST and the dashboard",
    .synopsis = "[--config FILE] [--data-dir DIR | --database CONNINFO] [OPTION]...",
    .details = "The default data directory is /var/lib/lut406 for root, and ~/.local/state/lut406\n"
               "for other users. It runs until SIGTERM or Ctrl-C. Exit status 2 is a mistake in\n"
               "the configuration, and 1 a port or a database that it could not get.\n\n"
               "  lut406 serve --data-dir data --listen 127.0.0.1:8406",
    .run = run,
};
