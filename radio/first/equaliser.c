#include "radio/first/equaliser.h"

#include "base/normal_equations.h"

/* The filter sees the means of a bit's cells and of those around it. It looks ahead only a little,
 * because an FM receiver gives loud noise as soon as the last bit ends. */
enum {
    CELLS_A_BIT = 6,
    CELLS_BEFORE = 12,
    CELLS_AFTER = 4,
    TAPS = CELLS_BEFORE + CELLS_A_BIT + CELLS_AFTER,
    CELLS = FRAME_LONG_BITS * CELLS_A_BIT + CELLS_BEFORE + CELLS_AFTER,

    /* That noise reaches this many of a message's last bits, and covers its last cells. */
    EXPOSED_BITS = 2,
    COVERED_CELLS = 2,
};

/* As a share of a tap's energy; keeps the fit determined in audio without noise. */
#define RIDGE 1e-3

/* A bit is read as if it had not taught the filter, which divides by one less its leverage. */
#define GREATEST_LEVERAGE 0.99

/* A mean squared error that leaves a bit six standard deviations from zero. */
#define GOOD_MISFIT 0.025

/* A bit that lies further from its level has been hit by that noise, or by a click. */
#define GREATEST_STRAY 0.5

/* A click is a step of 2 pi among the modulation's steps of 2.2 rad. It can turn a bit cleanly, but
 * its peak is then higher than theirs by more than this. */
#define CLICK_PEAK_RATIO 1.2

struct filter {
    double cells[CELLS], taps[TAPS];
    struct normal_equations equations;
};

static void add_ridge(struct normal_equations *equations)
{
    double energy = equations->matrix[CELLS_BEFORE][CELLS_BEFORE];
    for (size_t i = 0; i < equations->size; i++)
        equations->matrix[i][i] += RIDGE * energy;
}

static void take_cells(struct filter *filter, const struct waveform *waveform,
                       const struct bit_clock *clock)
{
    for (int i = 0; i < CELLS; i++)
        filter->cells[i] =
            waveform_mean(waveform, bit_clock_time(clock, (double)(i - CELLS_BEFORE) / CELLS_A_BIT),
                          bit_clock_time(clock, (double)(i + 1 - CELLS_BEFORE) / CELLS_A_BIT));
}

static bool teach(struct filter *filter, size_t tap_count, const float *beliefs, size_t count)
{
    filter->equations = (struct normal_equations){.size = tap_count};
    for (size_t bit = 0; bit < count; bit++)
        normal_equations_add(&filter->equations, filter->cells + bit * CELLS_A_BIT, beliefs[bit],
                             1);
    add_ridge(&filter->equations);
    return normal_equations_solve(&filter->equations, filter->taps);
}

static double output(const struct filter *filter, size_t bit)
{
    double value = 0;
    for (size_t i = 0; i < filter->equations.size; i++)
        value += filter->taps[i] * filter->cells[bit * CELLS_A_BIT + i];
    return value;
}

bool equaliser_read(const struct waveform *waveform, const struct bit_clock *clock,
                    const float *beliefs, size_t count, float *values)
{
    struct filter filter;
    take_cells(&filter, waveform, clock);
    /* The last bit is left out, as that noise reaches into it. */
    size_t taught = count - 1;
    if (!teach(&filter, TAPS, beliefs, taught))
        return false;

    for (size_t bit = 0; bit < FRAME_LONG_BITS; bit++) {
        const double *row = filter.cells + bit * CELLS_A_BIT;
        double own = bit < taught ? fmin(normal_equations_leverage(&filter.equations, row),
                                         GREATEST_LEVERAGE)
                                  : 0;
        values[bit] = (float)((output(&filter, bit) - own * beliefs[bit]) / (1 - own));
    }
    return true;
}

static double misfit(const struct filter *filter, const float *beliefs, size_t count)
{
    double sum = 0;
    for (size_t bit = 0; bit < count; bit++)
        sum += pow(output(filter, bit) - beliefs[bit], 2);
    return sum / (double)count;
}

static double peak(const struct filter *filter, size_t from_bit, size_t to_bit)
{
    double greatest = 0;
    for (size_t i = from_bit * CELLS_A_BIT; i < to_bit * CELLS_A_BIT; i++)
        greatest = fmax(greatest, fabs(filter->cells[CELLS_BEFORE + i]));
    return greatest;
}

/* The receiver's delay is not known, so each bit gets the shortest filter that reads well. */
void equaliser_read_short_end(const struct waveform *waveform, const struct bit_clock *clock,
                              float *beliefs, uint8_t *bits)
{
    struct filter filter;
    take_cells(&filter, waveform, clock);
    for (size_t bit = FRAME_SHORT_BITS - EXPOSED_BITS; bit < FRAME_SHORT_BITS; bit++) {
        size_t most = CELLS_BEFORE + (FRAME_SHORT_BITS - bit) * CELLS_A_BIT - COVERED_CELLS;
        for (size_t taps = CELLS_BEFORE + 1; taps <= most && taps <= TAPS; taps++) {
            if (!teach(&filter, taps, beliefs, FRAME_FIRST_FIELD_END))
                return;
            double value = output(&filter, bit);
            bits[bit] = value > 0;
            beliefs[bit] = fabs(fabs(value) - 1) < GREATEST_STRAY ? copysignf(1, (float)value) : 0;
            if (misfit(&filter, beliefs, FRAME_FIRST_FIELD_END) < GOOD_MISFIT)
                break;
        }
    }
    double usual_peak = peak(&filter, FRAME_SYNC_BITS, FRAME_FIRST_FIELD_END);
    for (size_t bit = FRAME_FIRST_FIELD_END; bit < FRAME_SHORT_BITS - 1; bit++)
        if (peak(&filter, bit, bit + 1) > CLICK_PEAK_RATIO * usual_peak)
            beliefs[bit] = 0;
}
