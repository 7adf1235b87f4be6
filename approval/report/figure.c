#include "approval/report/figure.h"

#include <math.h>

#include "approval/report/page.h"

enum {
    STRETCHES = 400
};

void figure_begin(const struct plot *plot, const char *description)
{
    text_append(plot->svg, plot->width == FIGURE_WIDE ? "<figure class=\"wide\">" : "<figure>");
    plot_begin(plot, description);
}

void figure_end(const struct plot *plot, const char *caption)
{
    plot_end(plot);
    page_element(plot->svg, "figcaption", NULL, "%s", caption);
    text_append(plot->svg, "</figure>\n");
}

void figure_envelope(const struct plot *plot, const double *x, const double *y, size_t count,
                     const char *css_class)
{
    double kept_x[2 * STRETCHES], kept_y[2 * STRETCHES];
    size_t kept = 0, step = count / STRETCHES + 1;
    for (size_t first = 0; first < count; first += step) {
        size_t least = first, greatest = first;
        for (size_t i = first; i < first + step && i < count; i++) {
            least = y[i] < y[least] || isnan(y[least]) ? i : least;
            greatest = y[i] > y[greatest] || isnan(y[greatest]) ? i : greatest;
        }
        const size_t pair[] = {least < greatest ? least : greatest,
                               least < greatest ? greatest : least};
        for (int k = least == greatest; k < 2 && !isnan(y[least]); k++) {
            kept_x[kept] = x[pair[k]];
            kept_y[kept++] = y[pair[k]];
        }
    }
    if (kept == 1)
        plot_point(plot, kept_x[0], kept_y[0], PLOT_DOT);
    else if (kept > 1)
        plot_curve(plot, kept_x, kept_y, kept, css_class);
}
