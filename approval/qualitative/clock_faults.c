/* A station's wrong clock must not fail a beacon. */

#include "approval/qualitative/clock_faults.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/statistics.h"

/* The steady offset of a source over the test, from the passes that another source heard too. */
struct steady_offset {
    double offset_s;
    size_t settled, unsettled; /* passes */
};

static struct steady_offset offset_over_test(const struct solution_list *own, const char *source)
{
    struct steady_offset steady = {0};
    double *offsets_s = memory_zeroed(own->count, sizeof *offsets_s);
    size_t count = 0;
    for (size_t i = 0; i < own->count; i++) {
        const struct clocks *clocks = own->items[i].clocks;
        double offset_s = clocks_offset_of(clocks, source);
        if (!clocks || isnan(offset_s) || clocks->count == 1 || clocks_are_alternative(clocks))
            continue;
        offsets_s[count++] = offset_s;
        steady.unsettled += clocks_are_unsettled(clocks);
    }
    steady.offset_s = median_of(offsets_s, count);
    steady.settled = count - steady.unsettled;
    free(offsets_s);
    return steady;
}

static bool is_first_mention(const struct solution_list *own, size_t index, const char *source)
{
    for (size_t i = 0; i < index; i++)
        for (size_t j = 0; own->items[i].clocks && j < own->items[i].clocks->count; j++)
            if (strcmp(own->items[i].clocks->sources[j].source, source) == 0)
                return false;
    return true;
}

static void say_offset(const struct assessment *assessment, const char *source)
{
    struct steady_offset steady = offset_over_test(&assessment->own, source);
    if (!(fabs(steady.offset_s) > CLOCKS_AGREE_WITHIN_S))
        return;
    const char *remedy =
        steady.settled > 0
            ? "the one that the other sources, the bursts' arrival or a reference beacon bear out, "
              "so its times were corrected"
            : "another source's. Nothing shows which is right, so they were solved apart";
    bool mixed = steady.settled > 0 && steady.unsettled > 0;
    string_list_add(&assessment->summary->warnings,
                    "The clock of the source '%s' is %.2f s %s %s.%s", source,
                    fabs(steady.offset_s), steady.offset_s > 0 ? "ahead of" : "behind", remedy,
                    mixed ? " Passes in which nothing shows that were solved apart." : "");
}

/* Whether the pass was timed by a clock that is known to be off, or that may be. */
static bool has_doubtful_clock(const struct solution_list *own, const struct clocks *clocks)
{
    if (!clocks || clocks->count > 1)
        return clocks_are_unsettled(clocks);
    struct steady_offset steady = offset_over_test(own, clocks->sources[0].source);
    return steady.unsettled > 0 || fabs(steady.offset_s) > CLOCKS_AGREE_WITHIN_S;
}

static bool is_accurate(const struct solution *solution, struct place place)
{
    const struct fix *a = &solution->location.a;
    return solution->quality != QUALITY_NONE &&
           earth_distance_m(place, (struct place){a->lat_deg, a->lon_deg, 0}) <=
               1000 * ACCURACY_LIMIT_KM;
}

static bool depends_on_clock(const struct assessment *assessment, const struct summary_row *row)
{
    for (size_t i = 0; i < assessment->own.count; i++) {
        const struct solution *solution = &assessment->own.items[i];
        if (solution->norad == row->norad && llabs(solution->first_burst - row->tca) <= HALF_PASS &&
            solution->point_count >= 3 && !is_accurate(solution, assessment->campaign->place) &&
            (solution->reason == REASON_CLOCK_OFF ||
             has_doubtful_clock(&assessment->own, solution->clocks)))
            return true;
    }
    return false;
}

void assessment_explain_clocks(const struct assessment *assessment)
{
    const struct solution_list *own = &assessment->own;
    for (size_t i = 0; i < own->count; i++)
        for (size_t j = 0; own->items[i].clocks && j < own->items[i].clocks->count; j++)
            if (is_first_mention(own, i, own->items[i].clocks->sources[j].source))
                say_offset(assessment, own->items[i].clocks->sources[j].source);
    struct summary *summary = assessment->summary;
    unsigned passes = 0;
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        passes += row_counts(row) && !campaign_waives(assessment->campaign, row->norad, row->tca) &&
                  depends_on_clock(assessment, row);
    }
    if (passes > 0)
        string_list_add(
            &summary->reasons,
            "The result of %u of the passes depends on a source's clock that is in doubt. Withdraw "
            "the bursts of the source that is wrong, or add a reference beacon.",
            passes);
}

void summary_allow_for_clock_ahead(struct summary *summary)
{
    if (summary->may_be_ahead && summary->verdict == VERDICT_FAIL) {
        summary->verdict = VERDICT_INCOMPLETE;
        string_list_free(&summary->reasons);
        string_list_add(&summary->reasons,
                        "Bursts came before they are dated, and no position is at the site. Either "
                        "their source's clock is ahead, or they simulate another place.");
    }
    if (summary->dated_ahead == 0)
        return;
    bool passed = summary->verdict == VERDICT_PASS;
    if (!passed) {
        summary->verdict = VERDICT_INCOMPLETE;
        string_list_free(&summary->reasons);
    }
    string_list_add(
        passed ? &summary->warnings : &summary->reasons,
        "A source's clock is ahead of the station's, so %u of the beacon's %s have no "
        "position. Set the clock, withdraw its bursts, and send them with the right times.",
        summary->dated_ahead, summary_terms(summary).passes);
}
