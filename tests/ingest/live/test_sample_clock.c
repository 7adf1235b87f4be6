/* A radio with a known truth, behind a queue and a reader that can fall behind. */

#include <math.h>

#include "base/random.h"
#include "ingest/live/dating.h"
#include "tests/support/suite.h"

#define RATE_HZ 250e3
#define BEGAN_S 1000.0
#define RIGHT_WITHIN_S 0.03

enum {
    BLOCK = 32768,
    MAX_BURSTS = 1024,
    BLOCKS_A_BURST = 4,
};

#define BLOCK_S (BLOCK / RATE_HZ)

struct source {
    struct dating dating;
    struct random random;
    double true_rate_hz;
    double taken_s;  /* of the newest sample */
    double read_s;   /* when the reader got it */
    double busy;     /* the reader's time over the samples' */
    double link;     /* the least time that a block takes on its way, over its length */
    bool overflowed; /* to be said with the next block */
    bool stamps;
    size_t blocks;

    /* A burst in the middle of every fourth block. */
    size_t sent, dated;
    double true_s[MAX_BURSTS], error_s[MAX_BURSTS], doubt_s[MAX_BURSTS], held_s[MAX_BURSTS];
};

static struct source source;

static void note_burst(const struct reception *reception, void *context)
{
    (void)context;
    size_t index = source.dated++;
    double time_s = utc_seconds_between(source.dating.epoch, reception->burst.time);
    source.error_s[index] = time_s - source.true_s[index];
    source.doubt_s[index] = burst_time_doubt_s(&reception->burst);
    source.held_s[index] += source.read_s;
}

static void begin(double true_rate_hz)
{
    source = (struct source){.dating = {.clock.rate_hz = RATE_HZ, .handler = note_burst},
                             .random = {test_seed(1)},
                             .true_rate_hz = true_rate_hz,
                             .taken_s = BEGAN_S,
                             .read_s = BEGAN_S,
                             .busy = 0.3};
}

static void hear_burst(void)
{
    struct reception reception = {.burst = burst_unknown()};
    reception.burst.offset_s = (double)source.dating.clock.received / RATE_HZ - BLOCK_S / 2;
    source.held_s[source.sent] = -source.read_s;
    source.true_s[source.sent++] = source.taken_s - BLOCK_S / 2;
    dating_take(&reception, &source.dating);
}

/* Each block arrives up to 10 ms late, unless the reader or the link is slower. */
static void run(double seconds)
{
    for (double end_s = source.taken_s + seconds; source.taken_s < end_s;) {
        double stamp_s = source.stamps ? source.taken_s - BEGAN_S : NAN;
        double ready_s = source.read_s + source.busy * BLOCK_S;
        source.taken_s += BLOCK / source.true_rate_hz;
        double came_s = fmax(source.taken_s + random_uniform(&source.random, 0, 0.01),
                             source.read_s + source.link * BLOCK_S);
        source.read_s = fmax(came_s, ready_s);
        dating_count(&source.dating,
                     &(struct sample_delivery){BLOCK, source.read_s, source.read_s - ready_s,
                                               source.overflowed, stamp_s});
        source.overflowed = false;
        if (source.blocks++ % BLOCKS_A_BURST == 0 && source.sent < MAX_BURSTS)
            hear_burst();
    }
}

/* Every burst came, in good time, and is right or says how wrong it may be. Returns how many say
 * so.
 */
static size_t finish(void)
{
    dating_close(&source.dating);
    ck_assert_uint_eq(source.dated, source.sent);
    size_t doubted = 0;
    for (size_t i = 0; i < source.dated; i++) {
        REQUIRE(fabs(source.error_s[i]) < source.doubt_s[i] + RIGHT_WITHIN_S,
                "burst %zu is %.3f s off, with a doubt of %.3f", i, source.error_s[i],
                source.doubt_s[i]);
        REQUIRE(source.held_s[i] < 11, "burst %zu was held for %.1f s", i, source.held_s[i]);
        doubted += source.doubt_s[i] > 0;
    }
    return doubted;
}

static size_t count_wrong(void)
{
    size_t wrong = 0;
    for (size_t i = 0; i < source.dated; i++)
        wrong += fabs(source.error_s[i]) > RIGHT_WITHIN_S;
    return wrong;
}

static double latest_error_s(void)
{
    const struct sample_clock *clock = &source.dating.clock;
    double offset_s = (double)clock->received / RATE_HZ;
    return sample_clock_first_s(clock) + offset_s + sample_clock_lateness(clock, offset_s).late_s -
           source.taken_s;
}

START_TEST(it_settles_at_once_and_follows_a_poor_crystal_for_hours)
{
    for (int ppm = -100; ppm <= 100; ppm += 100) {
        begin(RATE_HZ * (1 + ppm * 1e-6));
        run(3);
        ck_assert_double_eq_tol(latest_error_s(), 0, 0.011);
        run(10000);
        ck_assert_double_eq_tol(latest_error_s(), 0, 0.006);
        ck_assert_uint_eq(finish() + source.dating.clock.dropped, 0);
    }
}
END_TEST

START_TEST(a_stall_that_is_caught_up_leaves_no_trace)
{
    begin(RATE_HZ);
    run(20);
    source.read_s += 5;
    run(20);
    ck_assert_uint_eq(finish() + source.dating.clock.dropped, 0);
}
END_TEST

START_TEST(a_slow_reader_loses_nothing_however_its_backlog_goes)
{
    static const double BUSY[][3] = {{1.2, 1, 0.9}, {1.002, 1.002, 0.5}, {3, 0.999, 0.2}};
    for (size_t i = 0; i < sizeof BUSY / sizeof *BUSY; i++) {
        begin(RATE_HZ);
        run(10);
        for (size_t stage = 0; stage < 3; stage++) {
            source.busy = BUSY[i][stage];
            run(stage < 2 ? 40 : 150);
        }
        ck_assert_uint_gt(finish(), 0);
        ck_assert_uint_eq(count_wrong() + source.dating.clock.dropped, 0);
        ck_assert_double_eq(source.doubt_s[source.dated - 1], 0);
    }
}
END_TEST

START_TEST(a_slow_link_that_passes_for_a_loss_is_doubted_and_taken_back)
{
    static const double LINK[] = {1, 1.1};
    for (size_t i = 0; i < sizeof LINK / sizeof *LINK; i++) {
        begin(RATE_HZ);
        run(10);
        source.read_s += 4.9;
        source.link = LINK[i];
        run(40);
        ck_assert(!sample_clock_stays_in_doubt(&source.dating.clock));
        run(80);
        ck_assert(sample_clock_stays_in_doubt(&source.dating.clock) == (LINK[i] == 1));
        source.link = 0.8;
        run(100);
        finish();
        ck_assert_double_eq_tol(latest_error_s(), 0, RIGHT_WITHIN_S);
        ck_assert_double_eq(source.doubt_s[source.dated - 1], 0);
    }
}
END_TEST

START_TEST(the_bursts_just_after_a_loss_get_their_time)
{
    enum {
        SILENT,
        FLAGGED,
        STAMPED
    };
    for (int kind = SILENT; kind <= STAMPED; kind++) {
        begin(RATE_HZ);
        source.stamps = kind == STAMPED;
        run(20);
        source.taken_s += 1.5;
        source.overflowed = kind != SILENT;
        run(80);
        size_t doubted = finish();
        ck_assert_double_eq_tol((double)source.dating.clock.dropped / RATE_HZ, 1.5, 0.011);
        ck_assert_uint_le(count_wrong(), kind == SILENT);
        ck_assert((doubted > 0) == (kind == SILENT));
        ck_assert(sample_clock_stays_in_doubt(&source.dating.clock) == (kind == SILENT));
    }
}
END_TEST

START_TEST(a_queue_that_overflows_in_a_stall_puts_its_samples_in_doubt)
{
    begin(RATE_HZ);
    run(20);
    source.read_s += 9;
    run(6);
    source.taken_s += 3;
    run(90);
    finish();
    ck_assert_double_eq_tol(latest_error_s(), 0, RIGHT_WITHIN_S);
    ck_assert(sample_clock_stays_in_doubt(&source.dating.clock));
}
END_TEST

START_TEST(a_radio_that_keeps_losing_is_followed)
{
    for (int every_s = 1; every_s <= 7; every_s += 6) {
        begin(RATE_HZ);
        for (int i = 0; i < 500 / every_s; i++) {
            run(every_s);
            source.taken_s += 0.05;
        }
        run(40);
        finish();
        ck_assert_double_eq_tol(latest_error_s(), 0, RIGHT_WITHIN_S);
    }
}
END_TEST

START_TEST(samples_that_queued_before_the_first_read_are_not_dated_late)
{
    begin(RATE_HZ);
    source.dating.clock.queued_s = 4;
    source.read_s += 4;
    source.busy = 0.6;
    run(30);
    finish();
    ck_assert_double_eq_tol(latest_error_s(), 0, RIGHT_WITHIN_S);
    ck_assert_double_eq(source.doubt_s[source.dated - 1], 0);
}
END_TEST

START_TEST(a_source_faster_than_real_time_keeps_the_time_of_its_count)
{
    begin(20 * RATE_HZ);
    source.busy = 0;
    run(0.001);
    double first_s = source.dating.clock.first_s;
    run(30);
    ck_assert_double_eq(sample_clock_first_s(&source.dating.clock), first_s);
    dating_close(&source.dating);
}
END_TEST

static void keep_time(const struct reception *reception, void *context)
{
    *(utc_t *)context = reception->burst.time;
}

static utc_t time_of(struct dating *dating, double offset_s)
{
    struct reception reception = {.burst = burst_unknown()};
    reception.burst.offset_s = offset_s;
    dating_take(&reception, dating);
    return *(utc_t *)dating->context;
}

START_TEST(the_copies_of_a_burst_share_a_start_although_the_clock_is_steered)
{
    struct dating dating = {.clock.rate_hz = 1000, .handler = keep_time, .context = &(utc_t){0}};
    dating_count(&dating, &(struct sample_delivery){1000, BEGAN_S, .stamp_s = NAN});
    utc_t first = time_of(&dating, 0.5);
    dating.clock.first_s += 5;
    ck_assert(time_of(&dating, 0.5625) == first + 62500);
    ck_assert(time_of(&dating, 0.9) > first + 5 * UTC_SECOND);
    dating_close(&dating);
}
END_TEST

START_TEST(a_step_of_the_date_is_told_once_and_is_no_loss)
{
    begin(RATE_HZ);
    run(3);
    source.dating.epoch -= 18 * UTC_SECOND;
    double steps_s = 0;
    for (int i = 0; i < 20; i++)
        steps_s += dating_count(&source.dating,
                                &(struct sample_delivery){1, source.read_s, .stamp_s = NAN});
    ck_assert_double_eq_tol(steps_s, 18, 0.01);
    ck_assert_uint_eq(source.dating.clock.dropped, 0);
    dating_close(&source.dating);
}
END_TEST

TEST_SUITE("ingest/live/sample_clock", it_settles_at_once_and_follows_a_poor_crystal_for_hours,
           a_stall_that_is_caught_up_leaves_no_trace,
           a_slow_reader_loses_nothing_however_its_backlog_goes,
           a_slow_link_that_passes_for_a_loss_is_doubted_and_taken_back,
           the_bursts_just_after_a_loss_get_their_time,
           a_queue_that_overflows_in_a_stall_puts_its_samples_in_doubt,
           a_radio_that_keeps_losing_is_followed,
           samples_that_queued_before_the_first_read_are_not_dated_late,
           a_source_faster_than_real_time_keeps_the_time_of_its_count,
           the_copies_of_a_burst_share_a_start_although_the_clock_is_steered,
           a_step_of_the_date_is_told_once_and_is_no_loss)
