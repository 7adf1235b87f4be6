#include "ingest/live/sample_clock.h"

#include <math.h>
#include <time.h>

#define WINDOW_S 2.0

/* Less is a crystal's drift or a network's jitter, and is steered out by this share a window. */
#define TOLERANCE_S 0.02
#define STEERING 0.25

/* The first samples may have waited this long in buffers. */
#define GREATEST_BUFFERING_S 1.5

/* The copies of a burst through several satellites come within this of each other. */
#define ONE_BURST_S 0.1

/* How far to move the clock at the end of a window. */
static double correction_s(const struct sample_clock *clock)
{
    double delay_s = clock->least_delay_s, before_s = clock->previous_delay_s;
    if (clock->windows == 0)
        return delay_s > -GREATEST_BUFFERING_S ? delay_s : 0;
    if (fabs(delay_s) <= TOLERANCE_S)
        return STEERING * delay_s;
    /* A backlog that is being caught up is no loss. */
    if (delay_s > 0)
        return before_s > TOLERANCE_S && delay_s > before_s - TOLERANCE_S ? fmin(delay_s, before_s)
                                                                          : 0;
    return fabs(delay_s - before_s) <= TOLERANCE_S ? delay_s : 0;
}

static void end_window(struct sample_clock *clock)
{
    double step_s = correction_s(clock);
    if (step_s > TOLERANCE_S)
        clock->dropped += (uint64_t)(step_s * clock->rate_hz);
    clock->first_s += step_s;
    clock->previous_delay_s = clock->least_delay_s - step_s;
    clock->windows++;
}

void sample_clock_count(struct sample_clock *clock, size_t count, double arrival_s)
{
    bool is_first = clock->received == 0;
    clock->received += count;
    double length_s = (double)clock->received / clock->rate_hz;
    if (is_first)
        clock->first_s = arrival_s - length_s;
    if (is_first || arrival_s >= clock->window_end_s) {
        if (!is_first)
            end_window(clock);
        clock->window_end_s = arrival_s + WINDOW_S;
        clock->least_delay_s = INFINITY;
    }
    clock->least_delay_s = fmin(clock->least_delay_s, arrival_s - clock->first_s - length_s);
}

double sample_clock_now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_BOOTTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

utc_t sample_clock_start(struct sample_clock *clock, double offset_s)
{
    if (!clock->dated || offset_s > clock->latest_offset_s + ONE_BURST_S)
        clock->start = utc_add_seconds(utc_now(), clock->first_s - sample_clock_now_s());
    clock->latest_offset_s = clock->dated ? fmax(clock->latest_offset_s, offset_s) : offset_s;
    clock->dated = true;
    return clock->start;
}
