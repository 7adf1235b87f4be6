#include "radio/second/synthesiser.h"

#include "base/memory.h"
#include "radio/dsp/dsp.h"

struct spread_modulation spread_modulation_nominal(void)
{
    return (struct spread_modulation){.chip_rate = CHIP_RATE, .q_delay_chips = 0.5, .q_gain = 1};
}

struct spread_burst *spread_burst_new(const struct spread_modulation *modulation, double band_hz)
{
    struct spread_burst *burst = memory_zeroed(1, sizeof *burst);
    burst->modulation = *modulation;
    pulse_init(&burst->pulse, modulation->shape, band_hz);
    return burst;
}

double spread_burst_reach_s(const struct spread_burst *burst)
{
    return (BURST_CHIPS / 2.0 + PULSE_REACH + 1) / burst->modulation.chip_rate;
}

/* The share of the power, this long after it is keyed on or before it is keyed off. */
static double ramp(double inside_s, double ramp_s)
{
    return inside_s >= ramp_s ? 1 : inside_s > 0 ? inside_s / ramp_s : 0;
}

static float keyed_amplitude(const struct spread_modulation *modulation, double from_middle_s)
{
    double half_s = BURST_CHIPS / 2.0 / modulation->chip_rate, power = 1;
    if (modulation->rise_s > 0)
        power *= ramp(half_s + from_middle_s, modulation->rise_s);
    if (modulation->fall_s > 0 || modulation->cut_s > 0)
        power *= ramp(half_s - modulation->cut_s - from_middle_s, modulation->fall_s);
    return (float)sqrt(power);
}

float complex spread_burst_at(const struct spread_burst *burst, double from_middle_s)
{
    const struct spread_modulation *modulation = &burst->modulation;
    double mean_rate = modulation->chip_rate + modulation->chip_rate_per_s * from_middle_s / 2;
    double place = BURST_CHIPS / 2.0 + mean_rate * from_middle_s;
    double from_start_s = from_middle_s + 0.5;
    if (from_start_s < PREAMBLE_S)
        place +=
            modulation->preamble_chip_rate_per_s * from_start_s * (from_start_s - PREAMBLE_S) / 2;
    float q_gain = (float)modulation->q_gain;
    float in_phase = pulse_train_at(&burst->pulse, burst->chips.levels[RAIL_I], place);
    float quadrature = q_gain * pulse_train_at(&burst->pulse, burst->chips.levels[RAIL_Q],
                                               place - modulation->q_delay_chips);
    float complex value = dsp_complex(in_phase, quadrature) *
                          (keyed_amplitude(modulation, from_middle_s) / sqrtf(1 + q_gain * q_gain));
    if (modulation->wobble_rad == 0)
        return value;
    return dsp_times(value, dsp_phasor(modulation->wobble_rad *
                                       sin(2 * M_PI * modulation->wobble_hz * from_middle_s)));
}
