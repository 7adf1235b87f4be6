/* Any bytes as a recording of the kind that they begin like, or as the metadata beside one. */

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <zlib.h>

#include "ingest/recordings/recording.h"
#include "ingest/recordings/sdriq.h"
#include "radio/survey.h"
#include "tests/fuzz/fuzz.h"

enum {
    RECEIVED_ONE_IN = 16, /* as the receiver takes many times as long as the readers */
    MAX_BLOCKS = 100,     /* a small compressed or sparse file can hold hours */
    TAR_MAGIC_AT = 257,
};

static void check_burst(const struct reception *reception, void *context)
{
    (void)context;
    assert(isfinite(reception->burst.offset_s));
}

static void receive(struct recording *recording)
{
    const struct stream_info *info = recording_info(recording);
    /* A receiver for a high rate would take most of the time. */
    struct sdr_receiver *receiver = sdr_receiver_open(
        &(struct sdr_receiver_settings){info->content, fmin(info->rate_hz, RECEIVER_LEAST_RATE_HZ),
                                        check_burst, NULL, NULL, NULL},
        (struct stream_origin){0, info->start, info->center_hz});
    struct survey *survey = survey_open(info->rate_hz);
    struct sample_block block;
    struct error error;
    for (int blocks = 0;
         blocks < MAX_BLOCKS && recording_read(recording, &block, &error) && block.count > 0;
         blocks++) {
        if (block.begins_run)
            sdr_receiver_restart(receiver, block.origin);
        sdr_receiver_push(receiver, block.samples, block.count);
        survey_push(survey, block.samples, block.count);
    }
    sdr_receiver_flush(receiver);
    survey_close(survey);
    sdr_receiver_close(receiver);
}

static void read_blocks(struct recording *recording)
{
    struct sample_block block = {.count = 1};
    struct error error = {""};
    recording_subject(recording);
    for (int blocks = 0; blocks < MAX_BLOCKS && block.count > 0 && !error.text[0]; blocks++)
        PROMISE(recording_read(recording, &block, &error) || error.text[0]);
}

static void read_as(const char *folder, const char *name, const void *data, size_t size)
{
    struct text path = fuzz_write_file(folder, name, data, size);
    struct stream_info given = stream_info_unknown();
    struct string_list notes = {0};
    struct error error = {""};
    struct recording *recording = recording_open(path.data, &given, &notes, &error);
    PROMISE(recording || error.text[0]);
    if (recording) {
        (size % RECEIVED_ONE_IN == 0 ? receive : read_blocks)(recording);
        recording_close(recording);
    }
    string_list_free(&notes);
    fuzz_remove_file(path);
}

/* The input is both files. */
static void read_pair(const char *folder, const char *name, const char *beside, const uint8_t *data,
                      size_t size)
{
    struct text path = fuzz_write_file(folder, beside, data, size);
    read_as(folder, name, data, size);
    fuzz_remove_file(path);
}

/* With a good checksum, which would keep the fuzzer out. */
static void read_sdriq(const char *folder, const uint8_t *data, size_t size)
{
    struct text file = {0};
    uint32_t checksum;
    const size_t checked = SDRIQ_HEADER_BYTES - sizeof checksum;
    checksum = htole32((uint32_t)crc32_z(0, data, checked));
    text_append_bytes(&file, data, size);
    memcpy(file.data + checked, &checksum, sizeof checksum);
    read_as(folder, "a.sdriq", file.data, size);
    text_free(&file);
}

static bool has_at(const uint8_t *data, size_t size, size_t at, const char *magic)
{
    return size >= at + strlen(magic) && memcmp(data + at, magic, strlen(magic)) == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char folder[] = FUZZ_FOLDER;
    PROMISE(mkdtemp(folder));
    if (has_at(data, size, 0, "{"))
        read_pair(folder, "a.sigmf-meta", "a.sigmf-data", data, size);
    else if (has_at(data, size, TAR_MAGIC_AT, "ustar"))
        read_as(folder, "a.sigmf", data, size);
    else if (has_at(data, size, 0, "R") || has_at(data, size, 0, "ZIQ"))
        read_as(folder, "a.wav", data, size); /* these go by their content */
    else if (size >= SDRIQ_HEADER_BYTES && memchr(data, '\0', SDRIQ_HEADER_BYTES))
        read_sdriq(folder, data, size);
    else
        read_pair(folder, "a.C16", "a.TXT", data, size);
    rmdir(folder);
    return 0;
}
