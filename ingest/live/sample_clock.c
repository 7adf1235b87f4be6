#include "ingest/live/sample_clock.h"

#include <math.h>

/* The promptest delivery of each window steers the clock by this share of its delay. It is slowed
 * by no more than a crystal can err, or it would follow a backlog that grows. */
#define WINDOW_S 2.0
#define STEERING 0.25
#define GREATEST_DRIFT 300e-6

/* The first samples may have waited this long in the radio's buffers. */
#define GREATEST_BUFFERING_S 1.5

/* The times of the table in the header. */
#define STEADY_FOR_S 5.0
#define GROWING_FOR_S 30.0
#define CATCHING_UP_S 60.0

/* A reader that waits for this share of its time is not what holds the samples up. */
#define IDLE_SHARE 0.05

/* A read that takes this long found nothing queued. */
#define IDLE_READ_S 0.002

/* A smaller jump of the timestamps is their rounding. */
#define LEAST_STAMP_JUMP_S 1e-3

static double length_s(const struct sample_clock *clock)
{
    return (double)clock->received / clock->rate_hz;
}

static void end_lag(struct sample_clock *clock)
{
    clock->lag = (struct lag){.offset_s = length_s(clock), .since_s = clock->now_s};
}

/* Keeps the delays true when the time of the latest samples is moved. */
static void shift_delays(struct sample_clock *clock, double later_s)
{
    clock->delay_s -= later_s;
    clock->least_delay_s -= later_s;
    clock->previous_delay_s -= later_s;
}

static void add_loss(struct sample_clock *clock, struct sample_loss loss)
{
    sample_losses_add(&clock->losses, loss);
    clock->losses_changed_s = clock->now_s;
    clock->dropped += (uint64_t)(loss.length_s * clock->rate_hz);
}

/* The lag's delay was a loss, which had happened by the offset `to_s`. */
static void conclude_loss(struct sample_clock *clock, double delay_s, double to_s)
{
    const struct lag *lag = &clock->lag;
    struct sample_loss loss = {lag->offset_s, to_s, delay_s, true, true};
    if (lag->overflowed)
        loss =
            (struct sample_loss){lag->first_overflow_s, lag->last_overflow_s, delay_s, true, false};
    add_loss(clock, loss);
    clock->delay_s -= delay_s;
    clock->least_delay_s = clock->previous_delay_s = 0;
    end_lag(clock);
}

/* Takes what the radio says of the samples before this delivery, which starts at `offset_s`. */
static void heed_radio(struct sample_clock *clock, const struct sample_delivery *delivery,
                       double offset_s)
{
    double jump_s = delivery->stamp_s - clock->next_stamp_s;
    clock->next_stamp_s = delivery->stamp_s + (double)delivery->count / clock->rate_hz;
    /* A jump that the computer's clock does not bear out is the radio's time being set. */
    if (jump_s > LEAST_STAMP_JUMP_S && jump_s < clock->delay_s + SAMPLE_CLOCK_TOLERANCE_S) {
        add_loss(clock, (struct sample_loss){offset_s, offset_s, jump_s, false, false});
        clock->delay_s -= jump_s;
    } else if (delivery->overflowed) {
        clock->lag.first_overflow_s =
            clock->lag.overflowed ? clock->lag.first_overflow_s : offset_s;
        clock->lag.last_overflow_s = offset_s;
        clock->lag.overflowed = true;
    }
}

static void take_back_losses(struct sample_clock *clock)
{
    double before_s = clock->losses.total_s;
    sample_losses_take_back(&clock->losses, -clock->delay_s);
    clock->losses_changed_s = clock->now_s;
    shift_delays(clock, clock->losses.total_s - before_s);
}

static void follow_lag(struct sample_clock *clock, double waited_s)
{
    struct steady_delay *steady = &clock->lag.steady;
    double delay_s = clock->delay_s, now_s = clock->now_s;
    clock->lag.waited_s += waited_s;
    steady->waited_s += waited_s;
    bool stale = steady->first_s == 0 || now_s - steady->seen_s > WINDOW_S;
    if (stale || delay_s < steady->first_s - SAMPLE_CLOCK_TOLERANCE_S)
        *steady = (struct steady_delay){delay_s, delay_s, length_s(clock), now_s, now_s, 0};
    if (delay_s > steady->first_s + SAMPLE_CLOCK_TOLERANCE_S)
        return;
    steady->seen_s = now_s;
    steady->least_s = fmin(steady->least_s, delay_s);
    double lasted_s = now_s - steady->since_s;
    if (lasted_s >= STEADY_FOR_S && steady->waited_s >= IDLE_SHARE * lasted_s)
        conclude_loss(clock, steady->least_s, steady->offset_s);
}

static bool keeps_losing(const struct sample_clock *clock)
{
    double lasted_s = clock->now_s - clock->lag.since_s;
    return clock->least_delay_s > SAMPLE_CLOCK_TOLERANCE_S &&
           clock->least_delay_s > clock->previous_delay_s && lasted_s >= GROWING_FOR_S &&
           clock->lag.waited_s >= IDLE_SHARE * lasted_s;
}

/* How far to move the first sample's time at the end of a window. */
static double correction_s(const struct sample_clock *clock)
{
    double delay_s = clock->least_delay_s;
    if (delay_s > SAMPLE_CLOCK_TOLERANCE_S)
        return 0;
    if (delay_s >= -SAMPLE_CLOCK_TOLERANCE_S)
        return fmin(STEERING * delay_s, GREATEST_DRIFT * WINDOW_S);
    bool steady = fabs(delay_s - clock->previous_delay_s) <= SAMPLE_CLOCK_TOLERANCE_S;
    return steady || -delay_s < clock->buffering_s ? delay_s : 0;
}

static void end_window(struct sample_clock *clock)
{
    if (keeps_losing(clock))
        conclude_loss(clock, clock->least_delay_s, length_s(clock));
    double step_s = correction_s(clock);
    if (step_s < -SAMPLE_CLOCK_TOLERANCE_S)
        clock->buffering_s += step_s;
    clock->first_s += step_s;
    shift_delays(clock, step_s);
    clock->previous_delay_s = clock->least_delay_s;
    clock->least_delay_s = INFINITY;
    clock->window_end_s = clock->now_s + WINDOW_S;
}

static void start(struct sample_clock *clock, const struct sample_delivery *delivery)
{
    clock->first_s = delivery->arrival_s - (double)delivery->count / clock->rate_hz;
    clock->next_stamp_s = NAN;
    clock->buffering_s = GREATEST_BUFFERING_S + clock->queued_s;
    clock->window_end_s = delivery->arrival_s + WINDOW_S;
}

void sample_clock_count(struct sample_clock *clock, const struct sample_delivery *delivery)
{
    if (clock->received == 0)
        start(clock, delivery);
    if (delivery->waited_s > IDLE_READ_S)
        clock->queued_s = 0;
    if (delivery->arrival_s >= clock->window_end_s) {
        clock->now_s = delivery->arrival_s;
        end_window(clock);
    }
    double offset_s = length_s(clock);
    clock->received += delivery->count;
    clock->now_s = delivery->arrival_s;
    clock->delay_s = clock->now_s - clock->first_s - clock->losses.total_s - length_s(clock);
    heed_radio(clock, delivery, offset_s);
    if (clock->delay_s < -SAMPLE_CLOCK_TOLERANCE_S)
        take_back_losses(clock);
    clock->least_delay_s = fmin(clock->least_delay_s, clock->delay_s);
    if (clock->delay_s <= SAMPLE_CLOCK_TOLERANCE_S)
        end_lag(clock);
    else
        follow_lag(clock, delivery->waited_s);
}

/* By how much the samples have come before their time, since the clock was last corrected. */
static double earliness_s(const struct sample_clock *clock)
{
    double early_s = -fmin(clock->least_delay_s, clock->previous_delay_s);
    return early_s > SAMPLE_CLOCK_TOLERANCE_S ? early_s : 0;
}

double sample_clock_first_s(const struct sample_clock *clock)
{
    double early_s = earliness_s(clock);
    return clock->first_s - (early_s < clock->buffering_s ? early_s : 0);
}

bool sample_clock_has_settled(const struct sample_clock *clock, double offset_s)
{
    return offset_s <= clock->lag.offset_s || clock->delay_s <= SAMPLE_CLOCK_TOLERANCE_S;
}

bool sample_clock_stays_in_doubt(const struct sample_clock *clock)
{
    return clock->now_s - clock->losses_changed_s >= CATCHING_UP_S &&
           fabs(clock->delay_s) <= SAMPLE_CLOCK_TOLERANCE_S &&
           sample_losses_before(&clock->losses, length_s(clock)).doubt_s > SAMPLE_CLOCK_TOLERANCE_S;
}

struct lateness sample_clock_lateness(const struct sample_clock *clock, double offset_s)
{
    struct lateness lateness = sample_losses_before(&clock->losses, offset_s);
    lateness.doubt_s += clock->queued_s;
    if (earliness_s(clock) >= clock->buffering_s)
        lateness.doubt_s += earliness_s(clock);
    if (!sample_clock_has_settled(clock, offset_s))
        lateness.doubt_s += clock->delay_s;
    if (lateness.doubt_s <= SAMPLE_CLOCK_TOLERANCE_S)
        lateness.doubt_s = 0;
    return lateness;
}
