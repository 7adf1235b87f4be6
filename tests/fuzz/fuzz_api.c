/* Any requests to a station that holds what api.setup sends it, with form feeds between. Each is
 * "METHOD TARGET", any headers, an empty line and the body; or "TCP" and a sender's lines. None may
 * be answered as the daemon's own fault, and what is called JSON must be. */

#include <errno.h>

#include "base/file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/served.h"

#include "daemon/services/tcp.c" /* NOLINT(bugprone-suspicious-include): its reader is static */

enum {
    MAX_REQUESTS = 16,
    MAX_SETUP_BYTES = 1 << 20,
    BLOCK_BYTES = 64 << 10,
};

int LLVMFuzzerInitialize(const int *argc, char ***argv);

static struct tcp service;

static void send_lines(const char *lines)
{
    struct tcp_session session = {0};
    struct line_buffer buffer = {0};
    struct received_lines received = {.peer = "a sender", .session = &session};
    struct text bytes = {0};
    text_append(&bytes, lines);
    line_buffer_add(&buffer, bytes.data, bytes.length);
    while (line_buffer_take(&buffer, true, &received.lines) &&
           take(&service, &received) == LINES_TAKEN)
        line_buffer_consume(&buffer, &received.lines);
    end_session(&session);
    text_free(&received.reply);
    text_free(&buffer.unread);
    text_free(&bytes);
}

static struct text as_http(const char *request)
{
    struct text http = {0};
    const char *gap = strstr(request, "\n\n"), *body = gap ? gap + 2 : "";
    const char *headers = strchrnul(request, '\n'), *end = gap ? gap : strchr(request, '\0');
    end -= end > headers && end[-1] == '\n';
    text_printf(&http, "%.*s HTTP/1.0%.*s\nContent-Length: %zu\n\n%s", (int)(headers - request),
                request, (int)(end - headers), headers, strlen(body), body);
    return http;
}

static struct text exchange(const struct text *http)
{
    char block[BLOCK_BYTES];
    struct text answer = {0};
    int fd = served_connect();
    send(fd, http->data, http->length, 0);
    shutdown(fd, SHUT_WR);
    for (ssize_t count; (count = read(fd, block, sizeof block)) != 0;) {
        if (count < 0 && errno != EINTR)
            break;
        text_append_bytes(&answer, block, count > 0 ? (size_t)count : 0);
    }
    close(fd);
    return answer;
}

/* Returns the status; 0 when the library hung up. */
static long ask(const char *request)
{
    struct text http = as_http(request), answer = exchange(&http);
    const char *head = text_string(&answer), *body = strstr(head, "\r\n\r\n");
    long status = body ? strtol(strchrnul(head, ' '), NULL, 10) : 0;
    if (getenv("FUZZ_SHOW")) /* to check that a new seed is not just refused */
        dprintf(STDOUT_FILENO, "%.60s: %ld %.300s\n", request, status, body ? body + 4 : "");
    PROMISE(status != MHD_HTTP_INTERNAL_SERVER_ERROR);
    if (body && body[4] && memmem(head, (size_t)(body - head) + 2, "json\r\n", 6)) {
        json_t *form = json_loads(body, JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK, NULL);
        PROMISE(form);
        json_decref(form);
    }
    text_free(&http);
    text_free(&answer);
    return status;
}

/* Whether they may have changed the store. */
static bool send_all(char *requests, bool must_succeed)
{
    bool changed = false;
    for (int count = 0; requests && count < MAX_REQUESTS; count++) {
        const char *request = strsep(&requests, "\f");
        if (strncmp(request, "TCP\n", 4) == 0) {
            send_lines(request + 4);
            changed = true;
            continue;
        }
        bool succeeded = ask(request) / 100 == 2;
        PROMISE(succeeded || !must_succeed);
        changed |= succeeded && strncmp(request, "GET ", 4) != 0;
    }
    return changed;
}

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    (void)argc, (void)argv;
    struct text setup = {0};
    struct error error;
    service.daemon = served_open();
    service.options = read_default_options(&service.daemon->settings->station.satellites);
    service.options.from_stream = true;
    PROMISE(file_read("tests/fuzz/api.setup", MAX_SETUP_BYTES, &setup, &error));
    send_all(setup.data, true);
    text_free(&setup);
    served_keep();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *requests = fuzz_string(data, size);
    if (send_all(requests, false))
        served_restore();
    free(requests);
    return 0;
}
