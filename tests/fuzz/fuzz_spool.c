/* Any bytes as the spool that an earlier run left. Each part must move on, and hold whole lines. */

#include <sys/mman.h>

#include "tests/fuzz/fuzz.h"

#include "daemon/spool.c" /* NOLINT(bugprone-suspicious-include): its reader is static */

static void read_lines(const struct text *lines)
{
    struct satellite_list satellites = {0};
    struct read_options options = read_default_options(&satellites);
    struct burst_list bursts = {0};
    struct read_report report = {0};
    struct error error = {""};
    options.json_lines = options.from_stream = true;
    PROMISE(lines->data[lines->length - 1] == '\n');
    PROMISE(records_collect(lines->data, lines->length, &options, &bursts, NULL, &report, &error) ||
            error.text[0]);
    read_report_free(&report);
    free(bursts.items);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct spool spool = {.fd = memfd_create("spool", MFD_CLOEXEC)};
    PROMISE(write(spool.fd, data, size) == (ssize_t)size);
    while (spool.bytes_delivered < size) {
        struct text lines = {0};
        size_t end = read_part(&spool, &lines);
        PROMISE(end > spool.bytes_delivered && end <= size);
        spool.bytes_delivered = end;
        if (lines.length > 0)
            read_lines(&lines);
        text_free(&lines);
    }
    close(spool.fd);
    return 0;
}
