/* Any bytes from an rtl_tcp server. Only its greeting may open the radio, and the rest must come
 * through as it was sent. */

#include "tests/fuzz/fuzz.h"

#include "ingest/live/drivers/rtl_tcp.c" /* NOLINT(bugprone-suspicious-include): it is static */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int ends[2];
    PROMISE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) == 0);
    PROMISE(write(ends[1], data, size) == (ssize_t)size && shutdown(ends[1], SHUT_WR) == 0);
    const struct radio_settings settings = {
        .stream = {.rate_hz = 2.048e6, .center_hz = 1544.5e6}, .timeout_s = 10, .gain_db = 40};
    struct rtl_server server = {.fd = ends[0]};
    struct radio radio = {.settings = &settings, .stop_fd = -1, .state = &server};
    struct error error;
    size_t at = sizeof server.greeting;
    bool opened = take_greeting(&radio, &error) && tune(&server, &settings, &error);
    PROMISE(opened == (size >= at && memcmp(data, "RTL0", 4) == 0));

    unsigned char bytes[BUFSIZ];
    struct radio_block block;
    for (; opened && read_server(&radio, bytes, sizeof bytes, &block, &error); at += block.size)
        PROMISE(at + block.size <= size && memcmp(bytes, data + at, block.size) == 0);
    PROMISE(!opened || at == size);
    close_server(&radio);
    close(ends[1]);
    return 0;
}
