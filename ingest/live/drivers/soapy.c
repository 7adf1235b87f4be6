/* Any radio that SoapySDR has a module for. Its calls return 0 for success, and keep the reason of
 * a failure for the thread. */

#include <SoapySDR/Device.h>
#include <SoapySDR/Formats.h>
#include <SoapySDR/Logger.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/log.h"
#include "ingest/live/drivers/r820t.h"
#include "ingest/live/drivers/waiting.h"

enum {
    CHANNEL = 0,
    READ_TIMEOUT_US = 100000, /* between looks at the stop signal */
};

/* The USB modules queue this many blocks of 256 KiB, to last while a burst is decoded. */
#define QUEUED_BLOCKS "128"

/* Some modules' timestamps do not run with their samples: SoapyRTLSDR 0.3.3 counts bytes, and so
 * jumps at every block. They are believed once they have kept step for longer than any block. */
#define STAMPS_PROVEN_AFTER_S 1.0
#define STAMP_TOLERANCE_S 1e-3

struct stamps {
    bool begun;
    long long first_ns; /* a double cannot hold nanoseconds since 1970 */
    double next_s, in_step_s;
};

struct soapy {
    SoapySDRDevice *device;
    SoapySDRStream *stream;
    struct stamps stamps;
};

static void log_message(const SoapySDRLogLevel level, const char *message)
{
    if (level <= SOAPY_SDR_WARNING)
        log_warning("SoapySDR: %s", message);
}

static bool succeeds(int status, const char *action, struct error *error)
{
    return status == 0 || error_set(error, "cannot %s: %s", action, SoapySDRDevice_lastError());
}

/* Asked for a device that it cannot find, SoapySDR lets the module fail in its own words. */
static bool find_device(struct soapy *soapy, const char *name, struct error *error)
{
    SoapySDRKwargs wanted = {0};
    if (strchr(name, '='))
        wanted = SoapySDRKwargs_fromString(name);
    else
        SoapySDRKwargs_set(&wanted, "driver", name);
    size_t count = 0;
    SoapySDRKwargs *found = SoapySDRDevice_enumerate(&wanted, &count);
    SoapySDRKwargsList_clear(found, count);
    if (count > 0)
        soapy->device = SoapySDRDevice_make(&wanted);
    SoapySDRKwargs_clear(&wanted);
    if (count == 0)
        return error_set(error, "SoapySDR finds no radio '%s'", name);
    return succeeds(!soapy->device, "open the radio", error);
}

/* The lowest that the radio offers from `least_hz` up. Some modules list none. */
static double choose_rate(const SoapySDRDevice *device, double least_hz)
{
    size_t count = 0;
    SoapySDRRange *ranges =
        SoapySDRDevice_getSampleRateRange(device, SOAPY_SDR_RX, CHANNEL, &count);
    double rate_hz = count > 0 ? INFINITY : least_hz;
    for (size_t i = 0; i < count; i++)
        if (ranges[i].maximum >= least_hz)
            rate_hz = fmin(rate_hz, fmax(ranges[i].minimum, least_hz));
    SoapySDR_free(ranges);
    return rate_hz;
}

/* Few modules correct a crystal's error, so it is allowed for here: the rate and the centre both
 * come out this many times what is asked for. */
static double crystal_factor(const struct radio_settings *settings)
{
    return settings->ppm == RADIO_AS_IT_IS ? 1 : 1 + 1e-6 * (double)settings->ppm;
}

static bool set_rate(SoapySDRDevice *device, struct radio *radio, struct error *error)
{
    double rate_hz = choose_rate(device, radio->stream.rate_hz);
    if (rate_hz > RECEIVER_GREATEST_RATE_HZ)
        return error_set(error, "the radio offers no rate from %.0f to %.0f", radio->stream.rate_hz,
                         RECEIVER_GREATEST_RATE_HZ);
    if (!succeeds(SoapySDRDevice_setSampleRate(device, SOAPY_SDR_RX, CHANNEL, rate_hz),
                  "set the rate", error))
        return false;
    rate_hz = SoapySDRDevice_getSampleRate(device, SOAPY_SDR_RX, CHANNEL);
    radio->stream.rate_hz = rate_hz * crystal_factor(radio->settings);
    return (rate_hz >= RECEIVER_LEAST_RATE_HZ && rate_hz <= RECEIVER_GREATEST_RATE_HZ) ||
           error_set(error, "the radio chose a rate of %.0f, which cannot be used", rate_hz);
}

/* SoapySDR hands what the tuner could not reach to the next element, and an RTL-SDR's is its
 * correction in ppm. */
static bool tune(SoapySDRDevice *device, double center_hz, struct error *error)
{
    SoapySDRKwargs elements = SoapySDRKwargs_fromString("CORR=IGNORE");
    int status = SoapySDRDevice_setFrequency(device, SOAPY_SDR_RX, CHANNEL, center_hz, &elements);
    SoapySDRKwargs_clear(&elements);
    return succeeds(status, "tune", error);
}

static bool set_center(SoapySDRDevice *device, const struct radio *radio, struct error *error)
{
    double center_hz = round(radio->stream.center_hz / crystal_factor(radio->settings));
    char *driver = SoapySDRDevice_getDriverKey(device);
    bool run_up = driver && strcasecmp(driver, "rtlsdr") == 0 && center_hz > R820T_L_BAND_HZ;
    SoapySDR_free(driver);
    return (!run_up || tune(device, center_hz - R820T_RUN_UP_HZ, error)) &&
           tune(device, center_hz, error);
}

static bool set_gain(SoapySDRDevice *device, double gain_db, struct error *error)
{
    bool automatic = isnan(gain_db);
    if (SoapySDRDevice_hasGainMode(device, SOAPY_SDR_RX, CHANNEL) &&
        !succeeds(SoapySDRDevice_setGainMode(device, SOAPY_SDR_RX, CHANNEL, automatic),
                  "set the gain", error))
        return false;
    return automatic || succeeds(SoapySDRDevice_setGain(device, SOAPY_SDR_RX, CHANNEL, gain_db),
                                 "set the gain", error);
}

/* Each module has its own name for it: biastee, bias_tx, biasT_ctrl. */
static bool set_bias_tee(SoapySDRDevice *device, bool on, struct error *error)
{
    size_t count = 0, i = 0;
    SoapySDRArgInfo *settings = SoapySDRDevice_getSettingInfo(device, &count);
    while (i < count && strncasecmp(settings[i].key, "bias", strlen("bias")) != 0)
        i++;
    bool done;
    if (i < count)
        done = succeeds(SoapySDRDevice_writeSetting(device, settings[i].key, on ? "true" : "false"),
                        "set the bias tee", error);
    else
        done = !on || error_set(error, "bias_tee is set, but this radio has none");
    SoapySDRArgInfoList_clear(settings, count);
    return done;
}

/* Whole numbers that fill 8 or 16 bits are taken as they are, so their kept samples are a quarter
 * or a half of the size. Any others come as floats, which the module scales. Returns SoapySDR's
 * name. */
static const char *choose_format(const SoapySDRDevice *device, struct radio *radio)
{
    double full_scale = 0;
    char *native = SoapySDRDevice_getNativeStreamFormat(device, SOAPY_SDR_RX, CHANNEL, &full_scale);
    bool fills_8 = native && strcmp(native, SOAPY_SDR_CS8) == 0 && full_scale >= INT8_MAX;
    bool fills_16 = native && strcmp(native, SOAPY_SDR_CS16) == 0 && full_scale >= INT16_MAX;
    SoapySDR_free(native);
    radio->step = full_scale > 1 ? 1 / full_scale : 0;
    if (!fills_8 && !fills_16)
        return SOAPY_SDR_CF32;
    sample_format_parse(fills_8 ? "cs8" : "cs16", &radio->stream.format);
    return fills_8 ? SOAPY_SDR_CS8 : SOAPY_SDR_CS16;
}

static bool start_stream(struct soapy *soapy, const char *format, struct error *error)
{
    SoapySDRKwargs options = SoapySDRKwargs_fromString("buffers=" QUEUED_BLOCKS);
    soapy->stream = SoapySDRDevice_setupStream(soapy->device, SOAPY_SDR_RX, format,
                                               &(size_t){CHANNEL}, 1, &options);
    SoapySDRKwargs_clear(&options);
    if (!succeeds(!soapy->stream, "set the stream up", error))
        return false;
    int status = SoapySDRDevice_activateStream(soapy->device, soapy->stream, 0, 0, 0);
    return status == 0 ||
           error_set(error, "cannot start the stream: %s", SoapySDR_errToStr(status));
}

static bool open_soapy(struct radio *radio, struct error *error)
{
    struct soapy *soapy = radio->state;
    const struct radio_settings *settings = radio->settings;
    SoapySDR_registerLogHandler(log_message);
    if (!find_device(soapy, settings->soapy, error))
        return false;
    SoapySDRDevice *device = soapy->device;
    return set_rate(device, radio, error) && set_center(device, radio, error) &&
           set_gain(device, settings->gain_db, error) &&
           (settings->bias_tee == RADIO_AS_IT_IS ||
            set_bias_tee(device, settings->bias_tee, error)) &&
           start_stream(soapy, choose_format(device, radio), error);
}

/* NaN until they are proven. The radio's time runs by the same crystal as its samples. */
static double take_stamp(struct stamps *stamps, const struct radio *radio, long long stamp_ns,
                         int count)
{
    if (!stamps->begun)
        *stamps = (struct stamps){.begun = true, .first_ns = stamp_ns};
    double stamp_s = 1e-9 * (double)(stamp_ns - stamps->first_ns) / crystal_factor(radio->settings);
    double length_s = count / radio->stream.rate_hz;
    if (stamps->in_step_s >= STAMPS_PROVEN_AFTER_S)
        return stamp_s;
    bool in_step = fabs(stamp_s - stamps->next_s) < STAMP_TOLERANCE_S;
    stamps->in_step_s = in_step ? stamps->in_step_s + length_s : 0;
    stamps->next_s = stamp_s + length_s;
    return NAN;
}

static bool read_soapy(struct radio *radio, unsigned char *bytes, size_t size,
                       struct radio_block *block, struct error *error)
{
    struct soapy *soapy = radio->state;
    const size_t sample_bytes = sample_format_bytes(&radio->stream.format);
    const double deadline_s = radio_deadline_s(radio);
    while (radio_may_wait(radio, deadline_s, error)) {
        int flags = 0;
        long long stamp_ns = 0;
        int count =
            SoapySDRDevice_readStream(soapy->device, soapy->stream, (void *[]){bytes},
                                      size / sample_bytes, &flags, &stamp_ns, READ_TIMEOUT_US);
        if (count > 0) {
            block->size = (size_t)count * sample_bytes;
            if (flags & SOAPY_SDR_HAS_TIME)
                block->stamp_s = take_stamp(&soapy->stamps, radio, stamp_ns, count);
            return true;
        }
        if (count == SOAPY_SDR_OVERFLOW || count == SOAPY_SDR_CORRUPTION)
            block->overflowed = true;
        else if (count != 0 && count != SOAPY_SDR_TIMEOUT)
            return error_set(error, "the stream failed: %s", SoapySDR_errToStr(count));
    }
    return false;
}

static void close_soapy(struct radio *radio)
{
    struct soapy *soapy = radio->state;
    if (soapy->stream) {
        SoapySDRDevice_deactivateStream(soapy->device, soapy->stream, 0, 0);
        SoapySDRDevice_closeStream(soapy->device, soapy->stream);
    }
    if (soapy->device)
        SoapySDRDevice_unmake(soapy->device);
}

const struct radio_driver radio_soapy = {
    .state_size = sizeof(struct soapy),
    .open = open_soapy,
    .read = read_soapy,
    .close = close_soapy,
    .remedy = "Check that the radio is plugged in, that no other program has it, and that its "
              "SoapySDR module is installed: SoapySDRUtil --find should list it for the service's "
              "user.",
};
