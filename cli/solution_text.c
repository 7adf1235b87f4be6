#include "cli/solution_text.h"

#include <math.h>
#include <stdio.h>

static void print_fix(const char *side, const struct fix *fix)
{
    printf("  %s %10.5f %10.5f  %5.1f %%  ellipse %.2f x %.2f km, heading %.0f\n", side,
           fix->lat_deg, fix->lon_deg, 100 * fix->probability, fix->ellipse.major_km,
           fix->ellipse.minor_km, fix->ellipse.heading_deg);
}

static void print_points(const struct solution *solution, bool all)
{
    /* A dense curve can have hundreds of wild points. */
    const size_t most_dropped = 10;
    if (!all && solution->point_count - solution->bursts_used > most_dropped) {
        printf("  dropped %zu points (--points lists them)\n",
               solution->point_count - solution->bursts_used);
        return;
    }
    for (size_t i = 0; i < solution->point_count; i++) {
        const struct solution_point *point = &solution->points[i];
        if (all || !point->used)
            printf("  %-7s %s  %.3f Hz, residual %+.2f Hz\n", point->used ? "used" : "dropped",
                   utc_format(point->time, 3).text, point->frequency_hz, point->residual_hz);
    }
}

static void print_clocks(const struct clocks *clocks)
{
    for (size_t i = 0; clocks && i < clocks->count; i++)
        if (fabs(clocks->sources[i].offset_s) > CLOCKS_AGREE_WITHIN_S)
            printf("  clock of '%s' taken as %+.2f s off (%s)\n", clocks->sources[i].source,
                   clocks->sources[i].offset_s, CLOCK_BASIS_NAMES[clocks->basis]);
}

static void print_doppler(const struct solution *solution, const struct satellite_list *satellites,
                          bool all_points)
{
    printf("%s  %s  ", *solution->hex_id ? solution->hex_id : "Curve",
           satellite_name(satellites, solution->norad).text);
    if (solution->quality == QUALITY_NONE) {
        printf("%u burst%s from %s  no position: %s\n", solution->bursts,
               solution->bursts == 1 ? "" : "s", utc_format(solution->first_burst, 0).text,
               solution_reason_text(solution->reason));
        return;
    }
    printf("TCA %s  CTA %.2f  %s%s%s%s\n", utc_format(solution->tca, 0).text, solution->cta_deg,
           solution_quality_name(solution->quality), solution->reason ? ": " : "",
           solution_reason_text(solution->reason), solution->calibrated ? ", calibrated" : "");
    print_fix("A", &solution->location.a);
    print_fix("B", &solution->location.b);
    printf("  %u of %u bursts, carrier %.1f Hz, drift %+.2f Hz/min%s, residual %.2f Hz\n",
           solution->bursts_used, solution->bursts, solution->carrier_hz,
           solution->drift_hz_per_min, solution->warming_up ? " (warming up)" : "",
           solution->residual_hz);
    if (solution->processed_data)
        printf("  from processed data, whose layout is unverified on a real frame\n");
    print_clocks(solution->clocks);
    print_points(solution, all_points);
}

static void print_residuals(const struct doa *doa, const struct satellite_list *satellites)
{
    for (const struct doa_satellite *one = doa->satellites; one < doa->satellites + doa->count;
         one++) {
        printf("  %-6s %u of %u copies", satellite_name(satellites, one->norad).text,
               one->copies_used, one->copies);
        if (one->copies_used > 0)
            printf(", residual %+.1f us %+.3f Hz, elevation %.0f", one->residual_us,
                   one->residual_hz, one->elevation_deg);
        putchar('\n');
    }
}

static void print_faults(const struct doa *doa, const struct satellite_list *satellites)
{
    for (const struct doa_satellite *one = doa->satellites; one < doa->satellites + doa->count;
         one++) {
        if (!one->faults)
            continue;
        struct satellite_name name = satellite_name(satellites, one->norad);
        if (one->faults & FAULT_BIT(FAULT_ORBIT))
            printf("  %s disagrees grossly, and was left out\n", name.text);
        if (one->faults & FAULT_BIT(FAULT_DELAY))
            printf("  %s was corrected for a delay of %+.0f us\n", name.text, one->delay_us);
        if (one->faults & FAULT_BIT(FAULT_FREQUENCY))
            printf("  %s was corrected for %+.1f Hz\n", name.text, one->frequency_hz);
    }
}

static void print_doa(const struct solution *solution, const struct satellite_list *satellites,
                      bool all_points)
{
    const struct doa *doa = solution->doa;
    printf("%s  DOA  %u burst%s from %s  ", solution->hex_id, solution->bursts,
           solution->bursts == 1 ? "" : "s", utc_format(solution->first_burst, 0).text);
    if (solution->quality == QUALITY_NONE) {
        printf("no position: %s\n", solution_reason_text(solution->reason));
        return;
    }
    printf("%s%s%s%s\n", solution_quality_name(solution->quality), solution->reason ? ": " : "",
           solution_reason_text(solution->reason), solution->calibrated ? ", calibrated" : "");
    for (int i = 0; i < solution->location.count; i++)
        print_fix(i ? "B" : "A", location_candidate(&solution->location, i));
    printf("  95 %% within %.2f km%s, through", doa->radius_95_km,
           solution->location.count > 1 ? " if it is at A" : "");
    for (size_t i = 0; i < doa->count; i++)
        if (doa->satellites[i].copies_used > 0)
            printf(" %s", satellite_name(satellites, doa->satellites[i].norad).text);
    if (!isnan(doa->speed_m_per_s))
        printf("; moving at %.1f m/s on a course of %.0f", doa->speed_m_per_s, doa->course_deg);
    printf("%s\n", doa->unsteady ? "; it keeps no steady course, so each burst stands alone" : "");
    if (!solution->calibrated)
        printf("  no reference beacon proves the station's place and clock\n");
    print_faults(doa, satellites);
    if (all_points)
        print_residuals(doa, satellites);
}

void print_solution(const struct solution *solution, const struct satellite_list *satellites,
                    bool all_points)
{
    (solution->method == METHOD_DOA ? print_doa : print_doppler)(solution, satellites, all_points);
}
