#include "radio/demodulator_set.h"

#include "radio/second/demodulator.h"
#include "radio/second/waveform.h"

static void start(struct demodulator_set *set, const struct demodulator *demodulator,
                  const struct demodulator_settings *settings)
{
    set->running[set->count].demodulator = demodulator;
    set->running[set->count++].state = demodulator->open(settings);
}

void demodulator_set_open(struct demodulator_set *set, const struct demodulator *first_generation,
                          const struct demodulator_settings *settings)
{
    set->count = 0;
    enum generations wanted = settings->search.generations;
    if (wanted != GENERATIONS_SECOND)
        start(set, first_generation, settings);
    if (wanted != GENERATIONS_FIRST && settings->content != STREAM_AUDIO &&
        settings->rate_hz >= SECOND_LEAST_RATE_HZ)
        start(set, &demodulator_second_generation, settings);
}

void demodulator_set_push(struct demodulator_set *set, const float complex *samples, size_t count)
{
    for (size_t i = 0; i < set->count; i++)
        set->running[i].demodulator->push(set->running[i].state, samples, count);
}

void demodulator_set_flush(struct demodulator_set *set)
{
    for (size_t i = 0; i < set->count; i++)
        set->running[i].demodulator->flush(set->running[i].state);
}

void demodulator_set_close(struct demodulator_set *set)
{
    for (size_t i = 0; i < set->count; i++)
        set->running[i].demodulator->close(set->running[i].state);
    set->count = 0;
}
