#include "radio/measure/iq_signal.h"

#include <stdlib.h>

#include "base/memory.h"

#define LEAST_CN0_DBHZ 41.0
#define LEAST_SPECTRUM_CN0_DBHZ 56.0 /* below it, noise fills most of the mask */
#define FLAT_HZ 20e3
#define CLOSED_HZ 23e3

enum {
    WIDE_BINS = 6400 /* about 50 kHz */
};

/* A narrower stream is taken whole, with no filter to ring. */
static bool takes_whole_band(const struct spectrogram *spectrogram)
{
    return spectrogram->size <= WIDE_BINS;
}

void iq_signal_init(struct iq_signal *meter, const struct spectrogram *spectrogram)
{
    size_t size = takes_whole_band(spectrogram) ? spectrogram->size : WIDE_BINS;
    *meter = (struct iq_signal){0};
    fft_init(&meter->inverse, size, FFT_INVERSE);
    meter->gains = memory_zeroed(size, sizeof *meter->gains);
    for (size_t i = 0; i < size; i++)
        meter->gains[i] = 1;
    if (!takes_whole_band(spectrogram))
        spectrogram_low_pass(spectrogram, FLAT_HZ, CLOSED_HZ, meter->gains, size);
}

void iq_signal_close(struct iq_signal *meter)
{
    fft_close(&meter->inverse);
    free(meter->gains);
    spurious_meter_close(&meter->spurious);
}

static void measure_spectrum(struct iq_signal *meter, const struct spectrogram *spectrogram,
                             const struct decoded_burst *decoded, struct burst_signal *signal,
                             struct signal_trace *trace)
{
    const struct spurious_subject subject = {
        .start_s = decoded_start_s(decoded),
        .end_s = decoded_end_s(decoded),
        .offset_hz = decoded->offset_hz,
        .power = pow(10, signal->power_dbfs / 10),
        .mirrored = decoded->clock.polarity < 0,
    };
    struct signal_spectrum own, *spectrum = trace ? &trace->spectrum : &own;
    spurious_measure(&meter->spurious, spectrogram, &subject, spectrum);
    spurious_summarise(spectrum, -INFINITY, INFINITY, signal);
}

static double add_amplitude(double level_dbc, double share)
{
    return 20 * log10(pow(10, level_dbc / 20) + share);
}

/* A carrier that leaks steadily at the centre was taken out as the receiver's DC offset. It may be
 * either, so it counts in the reading and in the floor. */
static void count_dc_as_leak(const struct spectrogram *spectrogram, struct burst_signal *signal)
{
    double dc_power = spectrogram_carrier_power(spectrogram, dsp_power(spectrogram->dc));
    double share = sqrt(dc_power / pow(10, signal->power_dbfs / 10));
    signal->power_before_dbc = add_amplitude(signal->power_before_dbc, share);
    signal->power_before_floor_dbc = add_amplitude(signal->power_before_floor_dbc, share);
}

bool iq_signal_measure(struct iq_signal *meter, const struct spectrogram *spectrogram,
                       const struct decoded_burst *decoded, struct burst_signal *signal,
                       struct signal_trace *trace)
{
    if (isnan(decoded->offset_hz) || decoded->cn0_dbhz < LEAST_CN0_DBHZ)
        return false;
    const struct bit_clock *clock = &decoded->clock;
    double first = floor((clock->first_bit_s - SIGNAL_LEAD_S) / spectrogram->hop_s);
    double last = ceil((decoded_end_s(decoded) + SIGNAL_TAIL_S) / spectrogram->hop_s);
    struct channel channel = spectrogram_extract(
        spectrogram, &meter->inverse, 2 * lround(decoded->offset_hz / spectrogram->bin_hz / 2),
        meter->gains, (int64_t)fmax(first, 0), (int64_t)last);
    for (size_t i = 0; i < channel.count && clock->polarity < 0; i++)
        channel.samples[i] = conjf(channel.samples[i]);

    double swept_hz = decoded->sweep_hz_per_s * (decoded_middle_s(decoded) - clock->first_bit_s);
    struct signal_capture capture = {
        .samples = channel.samples,
        .count = channel_index(&channel, spectrogram_length_s(spectrogram)),
        .rate_hz = channel.rate_hz,
        .bandwidth_hz = fmin(FLAT_HZ, spectrogram->rate_hz / 2 - fabs(decoded->offset_hz)),
        .frame = &decoded->decision.frame,
        .first_bit_s = clock->first_bit_s - channel.start_s,
        .bit_rate = clock->bit_rate,
        .offset_hz = clock->polarity * (decoded->offset_hz - swept_hz - channel.center_hz),
        .sweep_hz_per_s = clock->polarity * decoded->sweep_hz_per_s,
        .off_centre = fabs(decoded->offset_hz) >= spectrogram->bin_hz,
    };
    signal_measure(&capture, signal, trace);
    free(channel.samples);
    if (!capture.off_centre)
        count_dc_as_leak(spectrogram, signal);
    if (decoded->cn0_dbhz >= LEAST_SPECTRUM_CN0_DBHZ && !isnan(signal->power_dbfs))
        measure_spectrum(meter, spectrogram, decoded, signal, trace);
    return true;
}
