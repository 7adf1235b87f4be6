#include "ingest/recordings/recording.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/memory.h"
#include "ingest/packed/unpacker.h"
#include "ingest/recordings/bytes.h"
#include "ingest/recordings/file_name.h"
#include "ingest/recordings/portapack.h"
#include "ingest/recordings/sdriq.h"
#include "ingest/recordings/segments.h"
#include "ingest/recordings/sigmf_files.h"
#include "ingest/recordings/start_zone.h"
#include "ingest/recordings/wav.h"
#include "ingest/recordings/ziq.h"

#define RTL_SDR_DEFAULT_RATE_HZ 2048000

/* No sound card is faster, so two channels at a higher rate are I and Q. */
#define GREATEST_AUDIO_RATE_HZ 192e3

/* Short enough not to delay a live stream. */
#define BLOCK_S 0.05

enum {
    BLOCK_LIMIT = 16384 /* samples; stays in the processor's cache */
};

struct recording {
    char *capture_path; /* when it was opened by the name of a PortaPack's .TXT; or NULL */
    const char *name;
    struct string_list *notes; /* while it is being opened */
    struct stat status;        /* of the file that holds the samples; all zero for any other */
    struct stream_info info;
    FILE *file;
    SNDFILE *sound;                          /* reads the file instead, when it is not NULL */
    unsigned char magic[SDRIQ_HEADER_BYTES]; /* read to tell the kind; samples, in a raw file */
    size_t magic_count;
    bool is_raw;

    struct sigmf_set sigmf;
    size_t part; /* of those, the one that `file` reads */

    struct segment_list segments;
    size_t next_segment;
    uint64_t samples_left; /* of the current one */

    size_t block_size;
    unsigned char *bytes;
    float complex *samples;
};

/* libsndfile keeps the outcome of opening a file in globals. */
static SNDFILE *open_sound_file(const char *path, SF_INFO *info)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    SNDFILE *sound = sf_open(path, SFM_READ, info);
    pthread_mutex_unlock(&lock);
    return sound;
}

static bool is_sound_file(const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    SNDFILE *sound = open_sound_file(path, &(SF_INFO){0});
    return sound && sf_close(sound) == 0;
}

bool recording_is_samples(const char *path)
{
    return sigmf_is_named(path) || file_name_read(path).format.values > 0 ||
           file_name_ends_with(path, ".sdriq") || file_name_ends_with(path, ".ziq") ||
           is_sound_file(path);
}

char *recording_companion_of(const char *path)
{
    if (sigmf_is_named(path))
        return sigmf_companion_of(path);
    char *capture = portapack_capture_of(path);
    return capture ? capture : portapack_settings_of(path);
}

static bool check_rate(double rate_hz, struct error *error)
{
    if (isnan(rate_hz))
        return error_set(error, "the sample rate is not known: give --rate");
    return (rate_hz >= RECEIVER_LEAST_RATE_HZ && rate_hz <= RECEIVER_GREATEST_RATE_HZ) ||
           error_set(error, "a rate of %g samples/s is outside %.0f to %.0f", rate_hz,
                     RECEIVER_LEAST_RATE_HZ, RECEIVER_GREATEST_RATE_HZ);
}

/* Adds what the header and the name say, and decides between IQ and audio where it can. */
static bool settle_info(struct stream_info *info, struct stream_info header, const char *name,
                        struct error *error)
{
    struct stream_info named = file_name_read(name);
    file_name_refine_start(name, &header);
    if (header.format.values > 0)
        info->format = header.format;
    info->spare_bits = header.spare_bits;
    stream_info_complete(info, &header);
    stream_info_complete(info, &named);
    if (!info->format.paired && info->content == STREAM_IQ)
        return error_set(error, "it has one channel, and IQ needs two");
    if (!info->format.paired)
        info->content = STREAM_AUDIO;
    else if (info->content == STREAM_UNKNOWN && info->rate_hz > GREATEST_AUDIO_RATE_HZ)
        info->content = STREAM_IQ;
    return check_rate(info->rate_hz, error);
}

static bool settle_zone(const struct recording *recording, struct stream_info *info, uint64_t bytes,
                        struct error *error)
{
    if (!info->start_is_local)
        return true;
    double bytes_per_s = (double)sample_format_bytes(&info->format) * info->rate_hz;
    info->start_is_local = false;
    return start_zone_settle(
        &info->start, S_ISREG(recording->status.st_mode) ? &recording->status : NULL,
        bytes == LENGTH_UNKNOWN ? NAN : (double)bytes / bytes_per_s, recording->notes, error);
}

static bool settle_one_segment(struct recording *recording, const struct stream_info *header,
                               uint64_t bytes, struct error *error)
{
    if (!settle_info(&recording->info, *header, recording->name, error) ||
        !settle_zone(recording, &recording->info, bytes, error))
        return false;
    segments_add_whole(&recording->segments, &recording->info, bytes);
    return true;
}

static bool ask_for_one(const struct sigmf_set *set, const char *reason, struct error *error)
{
    struct text names = {0};
    for (size_t i = 0; i < set->count && names.length < 200; i++)
        text_printf(&names, "%s%s", i ? ", " : "", set->items[i].name);
    error_format(error, "it holds %zu recordings %s; name one as in %s/%s. They include %s",
                 set->count, reason, set->path.data, set->items[0].name, names.data);
    text_free(&names);
    return false;
}

static bool are_alike(const struct stream_info *a, const struct stream_info *b)
{
    return a->rate_hz == b->rate_hz && a->format.kind == b->format.kind &&
           a->format.value_bytes == b->format.value_bytes && a->format.values == b->format.values &&
           a->format.big_endian == b->format.big_endian && a->format.paired == b->format.paired;
}

/* The recordings of an archive are read in turn, each with its own time and centre. */
static bool add_parts(struct recording *recording, struct error *error)
{
    const struct sigmf_set *set = &recording->sigmf;
    const struct stream_info given = recording->info;
    if (set->count > 1 && given.start != UTC_UNKNOWN)
        return ask_for_one(set, "and --start can date only one", error);
    for (size_t i = 0; i < set->count; i++) {
        struct stream_info info = given;
        struct text own_name = {0};
        text_printf(&own_name, "%s.sigmf-meta", set->items[i].name);
        bool settled = settle_info(&info, set->items[i].sigmf.info,
                                   set->count > 1 ? own_name.data : recording->name, error) &&
                       settle_zone(recording, &info, LENGTH_UNKNOWN, error);
        text_free(&own_name);
        if (!settled)
            return set->count > 1 && error_prefix(error, "%s", set->items[i].name);
        if (i == 0)
            recording->info = info;
        if (!are_alike(&info, &recording->info))
            return ask_for_one(set, "that differ in rate or format", error);
        segments_add_captures(&recording->segments, &info, set, i, recording->notes);
    }
    if (set->count > 1)
        string_list_add(recording->notes, "reading its %zu recordings in turn", set->count);
    return true;
}

static bool open_part(struct recording *recording, size_t part, struct error *error)
{
    if (recording->file)
        fclose(recording->file);
    recording->part = part;
    recording->file = sigmf_set_open_data(&recording->sigmf, part, error);
    return recording->file != NULL;
}

static bool open_sigmf(struct recording *recording, const char *path, struct error *error)
{
    return sigmf_set_open(path, &recording->sigmf, error) &&
           (add_parts(recording, error) || error_prefix(error, "%s", path)) &&
           open_part(recording, 0, error);
}

/* `otherwise` is the error when libsndfile does not know the file. */
static bool open_sound(struct recording *recording, const char *path, const char *otherwise,
                       struct error *error)
{
    SF_INFO info = {0};
    recording->sound = path ? open_sound_file(path, &info) : NULL;
    if (!recording->sound)
        return error_set(error, "%s", otherwise);
    struct stream_info header = stream_info_unknown();
    header.rate_hz = info.samplerate;
    header.format =
        (struct sample_format){VALUE_FLOAT, sizeof(float), __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__,
                               (unsigned)info.channels, info.channels > 1};
    uint64_t bytes;
    if (__builtin_mul_overflow(info.frames, sample_format_bytes(&header.format), &bytes))
        bytes = LENGTH_UNKNOWN;
    return settle_one_segment(recording, &header, bytes, error);
}

static bool open_wav(struct recording *recording, const char *path, uint64_t file_bytes,
                     struct error *error)
{
    struct wav_header header;
    recording->magic_count = 0;
    if (!wav_read_header(recording->file, file_bytes, &header, error))
        return false;
    if (header.info.format.values == 0)
        return open_sound(recording, path,
                          path ? "the WAV file's encoding is not known"
                               : "a compressed WAV file cannot be read from a pipe",
                          error);
    if (header.length_repaired)
        string_list_add(recording->notes,
                        "the length in the header is wrong; taking it from the file");
    return settle_one_segment(recording, &header.info, header.data_bytes, error);
}

/* A pipe of which nothing is known is taken to come from rtl_sdr. */
static struct stream_info raw_info(const struct recording *recording, bool is_pipe)
{
    struct stream_info given = recording->info, named = file_name_read(recording->name);
    struct stream_info info = stream_info_unknown();
    stream_info_complete(&given, &named);
    info.format = given.format;
    if (given.content == STREAM_AUDIO) {
        info.format = sample_format_of_audio(given.format);
    } else if (info.format.values == 0 && is_pipe) {
        info.format = SAMPLE_FORMAT_CU8;
        info.rate_hz = isnan(given.rate_hz) ? RTL_SDR_DEFAULT_RATE_HZ : given.rate_hz;
        string_list_add(recording->notes,
                        "taking it as cu8 at %.0f samples/s; see --format and --rate",
                        info.rate_hz);
    }
    info.content = info.format.paired ? STREAM_IQ : STREAM_AUDIO;
    return info;
}

static bool open_raw(struct recording *recording, const char *path, bool is_pipe,
                     uint64_t file_bytes, struct error *error)
{
    recording->is_raw = true;
    struct stream_info beside = stream_info_unknown();
    if (!portapack_read(path, &beside, error))
        return false;
    stream_info_complete(&recording->info, &beside);
    struct stream_info raw = raw_info(recording, is_pipe);
    if (raw.format.values > 0)
        return settle_one_segment(recording, &raw, file_bytes, error);
    if (file_name_ends_with(path, ".sdriq"))
        return error_set(error, "SDRangel's header is damaged, or from before it had a checksum; "
                                "give --format cs16 or cs32, and --rate");
    if (file_name_ends_with(path, ".ziq") || file_name_ends_with(path, ".ziq2"))
        return error_set(error,
                         "not SatDump's ZIQ; its ZIQ2 is not read, so record as ziq or cs16");
    return error_set(error, "not WAV, SigMF or audio; for raw samples give --format and --rate");
}

/* Reads on to `count` bytes, and no further: a header's reader goes on from its magic. */
static bool read_magic(struct recording *recording, size_t count)
{
    recording->magic_count += fread(recording->magic + recording->magic_count, 1,
                                    count - recording->magic_count, recording->file);
    return recording->magic_count == count;
}

static bool open_file(struct recording *recording, const char *path, struct error *error)
{
    struct stat status;
    bool is_stdin = strcmp(path, "-") == 0;
    recording->file = is_stdin ? stdin : fopen(path, "rbe");
    if (!recording->file || fstat(fileno(recording->file), &status) != 0)
        return error_set(error, "%s", strerror(errno));
    recording->status = status;
    struct stream_info header;
    if (read_magic(recording, ZIQ_MAGIC_BYTES) && ziq_is_magic(recording->magic)) {
        recording->magic_count = 0;
        return ziq_open(&recording->file, &header, error) &&
               settle_one_segment(recording, &header, LENGTH_UNKNOWN, error);
    }
    if (recording->magic_count == 0)
        return error_set(error, "%s", ferror(recording->file) ? strerror(errno) : "it is empty");

    bool regular = S_ISREG(status.st_mode);
    uint64_t file_bytes = regular ? (uint64_t)status.st_size : LENGTH_UNKNOWN;
    const char *reopened = regular && !is_stdin ? path : NULL;
    if (read_magic(recording, WAV_MAGIC_BYTES) && wav_is_magic(recording->magic))
        return open_wav(recording, reopened, file_bytes, error);
    if (read_magic(recording, SDRIQ_HEADER_BYTES) && sdriq_read_header(recording->magic, &header)) {
        recording->magic_count = 0;
        return settle_one_segment(recording, &header,
                                  regular ? file_bytes - SDRIQ_HEADER_BYTES : file_bytes, error);
    }
    /* Raw samples can pass for a sound file's header, so a known format comes first. */
    bool has_format = recording->info.format.values > 0 || file_name_read(path).format.values > 0;
    if (!has_format && is_sound_file(path))
        return open_sound(recording, reopened, "it changed while it was read", error);
    return open_raw(recording, path, !reopened, file_bytes, error);
}

struct recording *recording_open(const char *path, const struct stream_info *given,
                                 struct string_list *notes, struct error *error)
{
    struct recording *recording = memory_zeroed(1, sizeof *recording);
    const struct stream_info *info = &recording->info;
    recording->capture_path = portapack_capture_of(path);
    path = recording->capture_path ? recording->capture_path : path;
    recording->name = file_display_name(path);
    recording->info = *given;
    recording->notes = notes;
    if (sigmf_is_named(path)
            ? !open_sigmf(recording, path, error)
            : !open_file(recording, path, error) && !error_prefix(error, "%s", recording->name)) {
        recording_close(recording);
        return NULL;
    }
    recording->block_size = (size_t)fmin(BLOCK_S * info->rate_hz, BLOCK_LIMIT);
    recording->bytes = memory_zeroed(recording->block_size, sample_format_bytes(&info->format));
    recording->samples = memory_zeroed(recording->block_size, sizeof *recording->samples);
    return recording;
}

const struct stream_info *recording_info(const struct recording *recording)
{
    return &recording->info;
}

struct sigmf_subject recording_subject(const struct recording *recording)
{
    const struct sigmf_set *set = &recording->sigmf;
    struct sigmf_subject all = set->count > 0 ? set->items[0].sigmf.subject : SIGMF_NO_SUBJECT;
    for (size_t i = 1; i < set->count; i++) {
        const struct sigmf_subject *one = &set->items[i].sigmf.subject;
        if (strcmp(one->hex_id, all.hex_id) != 0)
            all.hex_id[0] = '\0';
        if (one->full_scale_dbm != all.full_scale_dbm)
            all.full_scale_dbm = NAN;
        if (one->ppm != all.ppm)
            all.ppm = NAN;
    }
    return all;
}

bool recording_is_raw(const struct recording *recording)
{
    return recording->is_raw;
}

double recording_sample_count(const struct recording *recording)
{
    double count = 0;
    for (size_t i = 0; i < recording->segments.count; i++) {
        uint64_t samples = recording->segments.items[i].samples;
        count += samples == LENGTH_UNKNOWN ? NAN : (double)samples;
    }
    return count;
}

static size_t read_samples(struct recording *recording, size_t wanted)
{
    if (recording->sound)
        return (size_t)sf_readf_float(recording->sound, (float *)recording->bytes,
                                      (sf_count_t)wanted);
    size_t size = sample_format_bytes(&recording->info.format);
    size_t held = recording->magic_count < wanted * size ? recording->magic_count : wanted * size;
    memcpy(recording->bytes, recording->magic, held);
    recording->magic_count = 0;
    return (held + fread(recording->bytes + held, 1, wanted * size - held, recording->file)) / size;
}

bool recording_read(struct recording *recording, struct sample_block *block, struct error *error)
{
    *block = (struct sample_block){.samples = recording->samples};
    while (recording->samples_left == 0 && recording->next_segment < recording->segments.count) {
        const struct segment *segment = recording->segments.items + recording->next_segment++;
        if (segment->part != recording->part && !open_part(recording, segment->part, error))
            return false;
        skip_bytes(recording->file, segment->skipped_bytes);
        recording->samples_left = segment->samples;
        block->begins_run |= segment->begins_run;
        block->origin = segment->origin;
    }
    block->count = read_samples(recording, recording->samples_left < recording->block_size
                                               ? (size_t)recording->samples_left
                                               : recording->block_size);
    if (ferror(recording->file))
        return error_set(error, "%s: %s", recording->name, unpacker_fault(errno));
    if (recording->sound && block->count == 0 && sf_error(recording->sound))
        return error_set(error, "%s: %s", recording->name, sf_strerror(recording->sound));
    recording->samples_left -= block->count;
    samples_convert(&recording->info.format, recording->bytes, block->count, recording->samples);
    for (size_t i = 0; recording->info.spare_bits > 0 && i < block->count; i++)
        recording->samples[i] *= (float)(1U << recording->info.spare_bits);
    return true;
}

void recording_close(struct recording *recording)
{
    if (recording->sound)
        sf_close(recording->sound);
    if (recording->file && recording->file != stdin)
        fclose(recording->file);
    sigmf_set_free(&recording->sigmf);
    free(recording->segments.items);
    free(recording->bytes);
    free(recording->capture_path);
    free(recording->samples);
    free(recording);
}
