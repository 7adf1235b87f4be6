/* Over n = 18 successive bursts (C/S T.001, 2.3.1), the medium-term slope is that of the
 * least-squares line through their frequencies, and the residual is the RMS about that line. With
 * f2 and f3 the means of two successive 100 ms of a burst, the short-term stability is
 *
 *     sqrt(sum(((f2 - f3) / f2)^2) / 2n).
 */

#include "approval/bench/windows.h"

#include "approval/bench/checks/checks.h"
#include "base/line_fit.h"
#include "base/memory.h"

#define HZ_PER_PPB 0.40605 /* in the middle of the band */

/* Printed results have two digits, and frequencies are printed to 0.01 Hz. */
#define AGREEMENT_PPB 0.1
#define AGREEMENT_SHARE 0.1

/* A lab's row and a burst this close in time are the same. */
#define SAME_ROW_S 0.5

const char *windows_obstacle(const struct series *series)
{
    const char *obstacle = "the bursts have no frequency";
    for (size_t i = 0; i < series->burst_count; i++) {
        const struct burst *burst = &series->bursts[i];
        double frequency_hz = series_frequency_hz(series, burst);
        if (isnan(frequency_hz))
            continue;
        if (!burst_reaches(burst, CN0_FOR_COUNTING_DBHZ))
            obstacle = "the signal is too weak";
        else if (series->whole_hertz && isnan(burst->cn0_dbhz))
            obstacle = "the frequencies are whole hertz";
        else
            return NULL;
    }
    return obstacle;
}

/* A NaN in any burst spreads to the results that need it. */
static void measure(const struct series *series, const struct series_point *first, bool fine,
                    struct window *window)
{
    struct line_fit fit = {0};
    double squares = 0;
    for (const struct series_point *point = first; point < first + SERIES_WINDOW; point++) {
        const struct burst *burst = point->burst;
        bool counted = fine && burst_reaches(burst, CN0_FOR_COUNTING_DBHZ);
        line_fit_add(&fit, point->time_s / 60,
                     counted ? series_frequency_hz(series, burst) / HZ_PER_PPB : NAN);
        squares += burst_reaches(burst, CN0_FOR_WAVEFORM_DBHZ)
                       ? pow(burst->signal.short_term_step, 2)
                       : NAN;
    }
    window->start_s = first->time_s;
    window->warm = first->warm;
    window->slope_ppb_per_min = line_fit_slope(&fit);
    window->residual_ppb = line_fit_rms_residual(&fit);
    window->short_term_ppb = 1e9 * sqrt(squares / (2 * SERIES_WINDOW));
}

/* Takes the lab's value where there is no other. True when there is, and the two disagree. */
static bool merge(double *own, double printed, bool *from_lab)
{
    if (isnan(*own) && !isnan(printed)) {
        *own = printed;
        *from_lab = true;
    }
    return fabs(*own - printed) > AGREEMENT_PPB + AGREEMENT_SHARE * fabs(printed);
}

static bool merge_lab(const struct lab_window *lab, struct window *window)
{
    bool differs =
        merge(&window->slope_ppb_per_min, lab->slope_ppb_per_min, &window->medium_term_from_lab);
    differs |= merge(&window->residual_ppb, lab->residual_ppb, &window->medium_term_from_lab);
    differs |= merge(&window->short_term_ppb, lab->short_term_ppb, &window->short_term_from_lab);
    return differs;
}

/* Moves the cursor to the lab's row for this point. NULL when there is none. */
static const struct lab_window *find_lab(const struct series *series, const struct lab_log *log,
                                         const struct series_point *point, size_t *cursor)
{
    for (; *cursor < log->windows.count; ++*cursor) {
        const struct lab_window *lab = &log->windows.items[*cursor];
        double later_s = series_time_s(series, lab->time, lab->offset_s) - point->time_s;
        if (later_s > -SAME_ROW_S)
            return later_s < SAME_ROW_S ? lab : NULL;
    }
    return NULL;
}

/* A window whose bursts are not all in the table is taken to have the nominal length. */
static struct window assume(const struct series *series, const struct series_point *last)
{
    double start_s = last->time_s - (SERIES_WINDOW - 1) * SERIES_NOMINAL_PERIOD_S;
    double on_s = start_s - series_start_s(series);
    return (struct window){
        .last = last,
        .number = (size_t)fmax(round(on_s / SERIES_NOMINAL_PERIOD_S), 1),
        .start_s = start_s,
        .slope_ppb_per_min = NAN,
        .residual_ppb = NAN,
        .short_term_ppb = NAN,
        .warm = on_s >= SERIES_WARM_UP_S,
    };
}

void windows_make(const struct series *series, const struct lab_log *log,
                  struct window_list *windows, struct string_list *warnings)
{
    bool fine = !windows_obstacle(series);
    size_t run = 0, cursor = 0, differing = 0, first_differing = 0;
    for (size_t i = 0; i < series->count; i++) {
        const struct series_point *point = &series->points[i];
        struct window window = assume(series, point);
        run = isnan(point->interval_s) ? 1 : run + 1;
        if (run >= SERIES_WINDOW)
            measure(series, point + 1 - SERIES_WINDOW, fine, &window);
        if (run >= SERIES_WINDOW && !series->numbered)
            window.number = i + 2 - SERIES_WINDOW;
        const struct lab_window *lab = find_lab(series, log, point, &cursor);
        if (lab && merge_lab(lab, &window) && differing++ == 0)
            first_differing = window.number;
        if (run >= SERIES_WINDOW || lab)
            *LIST_APPEND(windows) = window;
    }
    if (differing > 0)
        string_list_add(warnings,
                        "The table's own stability differs from that of its frequencies in %zu "
                        "window%s, from window %zu on. The latter is judged.",
                        differing, differing == 1 ? "" : "s", first_differing);
}
