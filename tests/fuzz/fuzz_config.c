/* Any configuration file, as `serve --check` reads it. A mistake must be named by its line. */

#include <netdb.h>

#include "daemon/service.h"
#include "ingest/text/lines.h"
#include "tests/fuzz/fuzz.h"

/* mk/fuzz.mk has the linker put these in, so that no made-up host is looked up or file opened. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
__typeof__(getaddrinfo) __real_getaddrinfo, __wrap_getaddrinfo;
bool __wrap_file_read(const char *path, size_t max_bytes, struct text *contents,
                      struct error *error);

int __wrap_getaddrinfo(const char *host, const char *port, const struct addrinfo *hints,
                       struct addrinfo **found)
{
    struct addrinfo numeric = *hints;
    numeric.ai_flags |= AI_NUMERICHOST;
    return __real_getaddrinfo(host, port, &numeric, found);
}

bool __wrap_file_read(const char *path, size_t max_bytes, struct text *contents,
                      struct error *error)
{
    (void)max_bytes, (void)error;
    text_append(contents, path);
    return true;
}
/* NOLINTEND(bugprone-reserved-identifier) */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct config config = {0};
    struct settings settings = {0};
    struct error error;
    struct lines lines;
    if (!lines_open(&lines, (const char *)data, size, &error))
        return 0; /* what is not text has no line to name */
    lines_close(&lines);
    struct services *services = services_open();
    bool read = config_parse(&config, (const char *)data, size, "file", &error) &&
                settings_read(&settings, &config, &error) &&
                services_configure(services, &config, &settings, &error) &&
                config_check_all_read(&config, &error);
    PROMISE(read || (strncmp(error.text, "file:", 5) == 0 && strtol(error.text + 5, NULL, 10) > 0));
    services_close(services);
    settings_free(&settings);
    config_free(&config);
    return 0;
}
