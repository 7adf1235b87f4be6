/* The antenna's worksheet, as test reports have it. A dipole 3 m away reads the vertical and the
 * horizontal field at an elevation e. With V the two voltages added in power, in dBµV,
 *
 *     EIRP = V + factor + DF - 95.23 dBm,    DF = -20 log(cos e),
 *
 * where the vertical voltage is first raised by the dipole's own pattern, -20 log(cos(90° sin e) /
 * cos e). The reports state neither DF nor the sum in power: both are inferred from their figures.
 * At the end of life the EIRP falls by as much as the transmitter's power. */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "approval/worksheets/kinds.h"
#include "approval/worksheets/pattern.h"
#include "approval/worksheets/second_eirp.h"
#include "base/memory.h"
#include "ingest/report.h"

#define DBUV_AT_3_M_TO_DBM (-95.23)
#define LOWER_DBM 32.0
#define RAISED_LOWER_DBM 30.0
#define UPPER_DBM 43.0
#define LEAST_WITHIN_PERCENT 90.0
#define LINEAR_DB 10.0
#define LINEAR_PERCENT 80.0

/* The formula gives the reports' own EIRPs within 0.011 dB. */
#define FORMULA_SLACK_DB 0.011

enum {
    MOST_POINTS = 2000,
    STANDARD_RINGS = 5,
    FEWEST_AZIMUTHS = 4,
};

enum {
    CASE,
    AZIMUTH,
    ELEVATION,
    EIRP,
    VERTICAL,
    HORIZONTAL,
    GAIN,
    FACTOR,
    CABLE_LOSS,
    RING_VARIATION, /* the lab's results for the row's elevation */
    RING_DIFFERENCE,
};

static const struct limit POLARISATION = {
    "polarisation", "Points linearly polarised", "%", 1, LINEAR_PERCENT, INFINITY, "test reports"};
const struct limit ANTENNA_GREATEST_EOL = {
    "eirp_max_eol", "Greatest EIRP, end of life", "dBm", 2, -INFINITY, UPPER_DBM, "test reports"};
const struct limit ANTENNA_LEAST_EOL = {
    "eirp_min_eol", "Least EIRP, end of life", "dBm", 2, LOWER_DBM, INFINITY, "test reports"};
const struct limit ANTENNA_WITHIN = {
    "within_percent", "Points within the limits", "%", 1, LEAST_WITHIN_PERCENT, INFINITY,
    "T.001 2.3.3"};
const struct limit ANTENNA_WITHIN_EOL = {
    "within_eol_percent", "Points within, at end of life", "%", 1, LEAST_WITHIN_PERCENT, INFINITY,
    "T.001 2.3.3"};
const struct limit ANTENNA_VSWR = {"antenna_vswr", "Antenna VSWR", "", 2, -INFINITY, 1.5,
                                   "T.001 2.3.3"};

static const struct schema_field COLUMNS[] = {
    {"case", " case ", DIMENSION_NONE},
    {"azimuth_deg", " azimuth az azimuthangle azimut ", DIMENSION_ANGLE},
    {"elevation_deg", " elevation el elev elevationangle site ", DIMENSION_ANGLE},
    {"eirp_dbm", " eirp pire ", DIMENSION_LEVEL},
    {"vv_dbuv", " vv vertical verticalvoltage ", DIMENSION_VOLTAGE},
    {"vh_dbuv", " vh horizontal horizontalvoltage ", DIMENSION_VOLTAGE},
    {"gain_dbi", " gain antennagain ", DIMENSION_GAIN},
    {"antenna_factor_db", " antennafactor factor af ", DIMENSION_RATIO},
    {"cable_loss_db", " cableloss ", DIMENSION_RATIO},
    {"printed_variation_db", NULL, DIMENSION_RATIO},
    {"printed_min_vv_vh_db", NULL, DIMENSION_RATIO},
    {0},
};

enum {
    PRINTED_LOSS = 1,
    PRINTED_MAX,
    PRINTED_MIN,
    PRINTED_POLARISATION,
    PRINTED_VARIATION,
    PRINTED_DIFFERENCE = PRINTED_VARIATION + STANDARD_RINGS
};

static const struct schema_field RESULT_COLUMNS[] = {
    {"file", " file case ", DIMENSION_NONE},
    {"loss_db", " loss ", DIMENSION_RATIO},
    {"eirp_max_eol_dbm", " eirpmaxeol ", DIMENSION_LEVEL},
    {"eirp_min_eol_dbm", " eirpmineol ", DIMENSION_LEVEL},
    {"polarization", " polarization polarisation ", DIMENSION_NONE},
    {"variation_10", " variation10 ", DIMENSION_NONE},
    {"variation_20", " variation20 ", DIMENSION_NONE},
    {"variation_30", " variation30 ", DIMENSION_NONE},
    {"variation_40", " variation40 ", DIMENSION_NONE},
    {"variation_50", " variation50 ", DIMENSION_NONE},
    {"min_vv_vh_10", " minvvvh10 ", DIMENSION_NONE},
    {"min_vv_vh_20", " minvvvh20 ", DIMENSION_NONE},
    {"min_vv_vh_30", " minvvvh30 ", DIMENSION_NONE},
    {"min_vv_vh_40", " minvvvh40 ", DIMENSION_NONE},
    {"min_vv_vh_50", " minvvvh50 ", DIMENSION_NONE},
    {0},
};

static const struct table_column POINT_COLUMNS[] = {
    {"azimuth_deg", "Azimuth (°)", 0},
    {"elevation_deg", "Elevation (°)", 0},
    {"eirp_dbm", "EIRP (dBm)", 2},
    {"gain_dbi", "Gain (dBi)", 2},
    {"eirp_eol_dbm", "At end of life (dBm)", 2},
    {"vv_vh_db", "Vv - Vh (dB)", 1},
    {0},
};

static const struct table_column RING_COLUMNS[] = {
    {"elevation_deg", "Elevation (°)", 0},      {"eirp_min_dbm", "Least EIRP (dBm)", 2},
    {"eirp_max_dbm", "Greatest EIRP (dBm)", 2}, {"variation_db", "Variation (dB)", 2},
    {"min_vv_vh_db", "Least Vv - Vh (dB)", 1},  {0},
};

static const struct table_column GRID_COLUMNS[] = {
    {"azimuth", "Azimuth (°)", 0},
    {"10", "10°", 2},
    {"20", "20°", 2},
    {"30", "30°", 2},
    {"40", "40°", 2},
    {"50", "50°", 2},
    {0},
};

static double eirp_from_voltages(double vertical_dbuv, double horizontal_dbuv, double elevation_deg,
                                 double factor_db, bool dipole_corrected)
{
    double elevation_rad = elevation_deg * M_PI / 180;
    if (!dipole_corrected)
        vertical_dbuv -= 20 * log10(cos(M_PI / 2 * sin(elevation_rad)) / cos(elevation_rad));
    double sum =
        pow(10, vertical_dbuv / 10) + (isnan(horizontal_dbuv) ? 0 : pow(10, horizontal_dbuv / 10));
    return 10 * log10(sum) + factor_db - 20 * log10(cos(elevation_rad)) + DBUV_AT_3_M_TO_DBM;
}

static bool read_point(const struct sheet *sheet, const struct sheet_row *row,
                       const struct worksheet_setup *setup, struct worksheet *worksheet,
                       struct pattern_point *point, struct error *error)
{
    struct sheet_number cells[RING_DIFFERENCE + 1];
    bool readable = true;
    for (int column = EIRP; column <= RING_DIFFERENCE; column++)
        readable &= worksheet_expect(
            worksheet, sheet_number(sheet, row, column, &cells[column], error), error);
    if (!readable || !sheet_value(sheet, row, AZIMUTH, -360, 360, &point->azimuth_deg, error) ||
        !sheet_value(sheet, row, ELEVATION, 0, 89, &point->elevation_deg, error))
        return false;
    double own_factor_db =
        cells[FACTOR].value + (isnan(cells[CABLE_LOSS].value) ? 0 : cells[CABLE_LOSS].value);
    double computed_dbm = eirp_from_voltages(
        cells[VERTICAL].value, cells[HORIZONTAL].value, point->elevation_deg,
        isnan(setup->factor_db) ? own_factor_db : setup->factor_db, setup->dipole_corrected);
    point->line = row->line;
    point->printed_variation = cells[RING_VARIATION];
    point->printed_difference = cells[RING_DIFFERENCE];
    point->azimuth_deg = fmod(point->azimuth_deg + 360, 360);
    point->eirp_dbm = isnan(computed_dbm) ? cells[EIRP].value : computed_dbm;
    point->vertical_over_horizontal_db = cells[VERTICAL].value - cells[HORIZONTAL].value;
    if (isnan(point->eirp_dbm) && !isnan(cells[VERTICAL].value))
        return error_set(
            error, "voltages need --factor: the measuring antenna's factor plus its cable's loss");
    if (!(fabs(point->eirp_dbm) < 200))
        return error_set(error, "line %lu: no usable eirp_dbm or vv_dbuv", row->line);
    worksheet_compare(worksheet, cells[EIRP], computed_dbm, FORMULA_SLACK_DB, "Line %lu, EIRP",
                      row->line);
    worksheet_compare(worksheet, cells[GAIN],
                      (isnan(cells[EIRP].value) ? computed_dbm : cells[EIRP].value) -
                          setup->power_dbm,
                      FORMULA_SLACK_DB, "Line %lu, gain", row->line);
    return true;
}

static int by_direction(const void *left, const void *right)
{
    const struct pattern_point *a = left, *b = right;
    double difference = a->elevation_deg != b->elevation_deg ? a->elevation_deg - b->elevation_deg
                                                             : a->azimuth_deg - b->azimuth_deg;
    return (difference > 0) - (difference < 0);
}

static bool read_pattern(const struct sheet *sheet, const struct worksheet_setup *setup,
                         struct worksheet *worksheet, struct antenna_pattern *pattern,
                         struct error *error)
{
    bool has_columns = true;
    for (int column = AZIMUTH; column <= (sheet->has[VERTICAL] ? ELEVATION : EIRP); column++)
        has_columns &= worksheet_expect(worksheet, sheet_require(sheet, column, error), error);
    if (!has_columns)
        return false;
    if (sheet->count == 0 || sheet->count > MOST_POINTS)
        return error_set(error, "a pattern has 1 to %d points", MOST_POINTS);
    for (const struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++) {
        struct pattern_point point;
        if (worksheet_expect(worksheet, read_point(sheet, row, setup, worksheet, &point, error),
                             error))
            *LIST_APPEND(pattern) = point;
    }
    if (pattern->count == 0)
        return false;
    qsort(pattern->items, pattern->count, sizeof *pattern->items, by_direction);
    for (const struct pattern_point *point = pattern->items + 1; point < LIST_END(pattern); point++)
        if (by_direction(point - 1, point) == 0)
            worksheet_expect(worksheet,
                             error_set(error, "lines %lu and %lu have the same direction",
                                       point[-1].line, point->line),
                             error);
    return worksheet->faults.count == 0;
}

bool antenna_results_read(const struct text *file, const char *pattern_name,
                          struct antenna_results *results, struct error *error)
{
    const struct schema schema = {.fields = RESULT_COLUMNS};
    struct sheet *sheet = &results->sheet;
    *results = (struct antenna_results){0};
    if (!sheet_read(text_string(file), file->length, &schema, sheet, &results->notes, error) ||
        !sheet_check_rows(sheet, error))
        return false;
    if (sheet->count != 1 && (!sheet_keep_case(sheet, 0, pattern_name, error) || sheet->count != 1))
        return error_set(error, "needs one row whose file is '%s'", pattern_name);
    struct sheet_number number;
    for (int column = PRINTED_LOSS; RESULT_COLUMNS[column].name; column++)
        if (column != PRINTED_POLARISATION &&
            !sheet_number(sheet, sheet->items, column, &number, error))
            return false;
    return true;
}

void antenna_results_free(struct antenna_results *results)
{
    sheet_free(&results->sheet);
    string_list_free(&results->notes);
}

static struct sheet_number printed(const struct worksheet_setup *setup, int column)
{
    struct sheet_number number = {NAN, NAN, ""};
    struct error ignored;
    if (setup->printed)
        sheet_number(&setup->printed->sheet, setup->printed->sheet.items, column, &number,
                     &ignored);
    return number;
}

/* The lab's results stand in a file of their own, or else below its grid. */
static void compare_ring(const struct pattern_point *points, size_t count, double variation_db,
                         double difference_db, const struct worksheet_setup *setup,
                         struct worksheet *worksheet)
{
    struct sheet_number variation = {.value = NAN}, difference = {.value = NAN};
    double elevation = points->elevation_deg;
    int ring = (int)(elevation / 10) - 1;
    if (ring >= 0 && ring < STANDARD_RINGS && fmod(elevation, 10) == 0) {
        variation = printed(setup, PRINTED_VARIATION + ring);
        difference = printed(setup, PRINTED_DIFFERENCE + ring);
    }
    for (size_t i = 0; i < count; i++) {
        variation = isnan(variation.value) ? points[i].printed_variation : variation;
        difference = isnan(difference.value) ? points[i].printed_difference : difference;
    }
    worksheet_compare(worksheet, variation, variation_db, 2 * FORMULA_SLACK_DB, "Variation at %g°",
                      elevation);
    worksheet_compare(worksheet, difference, difference_db, 0, "Least Vv - Vh at %g°", elevation);
}

/* Returns the most points that any elevation has. */
static size_t list_rings(const struct antenna_pattern *pattern, const struct worksheet_setup *setup,
                         struct worksheet *worksheet)
{
    struct report_table *table = &worksheet->tables[1];
    size_t widest = 0;
    *table = (struct report_table){
        .key = "elevations", .title = "At each elevation", .columns = RING_COLUMNS};
    for (size_t first = 0, size; first < pattern->count; first += size) {
        double least = NAN, greatest = NAN, difference = NAN,
               elevation = pattern->items[first].elevation_deg;
        size = pattern_ring_size(pattern, first);
        widest = size > widest ? size : widest;
        for (const struct pattern_point *point = pattern->items + first;
             point < pattern->items + first + size; point++) {
            least = fmin(least, point->eirp_dbm);
            greatest = fmax(greatest, point->eirp_dbm);
            difference = fmin(difference, point->vertical_over_horizontal_db);
        }
        const double cells[] = {elevation, least, greatest, greatest - least, difference};
        for (size_t i = 0; i < COUNT_OF(cells); i++)
            table_add_number(table, cells[i], false);
        compare_ring(pattern->items + first, size, greatest - least, difference, setup, worksheet);
    }
    return widest;
}

static void check_grid(const struct antenna_pattern *pattern, size_t azimuths,
                       const struct worksheet_setup *setup, struct worksheet *worksheet)
{
    size_t rings = worksheet->tables[1].count / table_width(&worksheet->tables[1]);
    struct limit limit = {"points", "Points measured", "", 0, (double)(rings * azimuths),
                          INFINITY, "test reports"};
    struct limit_row *row = worksheet_add_row(worksheet, &limit);
    limit_row_add(row, (double)pattern->count);
    limit_row_judge(row, "");
    if (row->outcome == OUTCOME_FAIL)
        limit_row_settle(row, OUTCOME_NOT_MEASURED, "some elevations lack some azimuths");
    if (setup->generation == 2)
        return;
    if (rings < STANDARD_RINGS || azimuths < FEWEST_AZIMUTHS)
        limit_row_settle(row, OUTCOME_NOT_MEASURED,
                         "it needs five elevations from 10° to 50°, at 12 azimuths or 4");
}

/* The usual pattern is printed as reports have it, a row an azimuth, in place of a row a point. */
static void list_grid(const struct antenna_pattern *pattern, const struct limit_row *eirp,
                      struct worksheet *worksheet)
{
    size_t azimuths = pattern_ring_size(pattern, 0);
    const struct pattern_point *point = pattern->items;
    if (pattern->count != STANDARD_RINGS * azimuths)
        return;
    for (int ring = 1; ring <= STANDARD_RINGS; ring++)
        for (size_t i = 0; i < azimuths; i++, point++)
            if (point->elevation_deg != 10 * ring ||
                point->azimuth_deg != pattern->items[i].azimuth_deg)
                return;
    struct report_table *table = &worksheet->tables[2];
    *table =
        (struct report_table){.title = "EIRP in dBm, at each elevation", .columns = GRID_COLUMNS};
    worksheet->tables[0].title = NULL;
    for (size_t i = 0; i < azimuths; i++) {
        table_add_number(table, pattern->items[i].azimuth_deg, false);
        for (point = pattern->items + i; point < LIST_END(pattern); point += azimuths)
            table_add_number(table, point->eirp_dbm, !limit_row_admits(eirp, point->eirp_dbm));
    }
}

/* Marks the points that are outside their limits, which have `eol_allowance_db` at the end of life.
 */
static void list_points(const struct antenna_pattern *pattern, const struct worksheet_setup *setup,
                        double eol_allowance_db, struct limit_row *eirp, struct report_table *table)
{
    double loss_db = setup->power_dbm - setup->eol_power_dbm;
    *table =
        (struct report_table){.key = "points", .title = "Each point", .columns = POINT_COLUMNS};
    for (const struct pattern_point *point = pattern->items; point < LIST_END(pattern); point++) {
        struct limit_row now =
            setup->generation == 2 ? second_eirp_limits(eirp, point->elevation_deg) : *eirp;
        struct limit_row later = now;
        later.allowance = eol_allowance_db;
        limit_row_add(eirp, point->eirp_dbm);
        table_add_number(table, point->azimuth_deg, false);
        table_add_number(table, point->elevation_deg, false);
        table_add_number(table, point->eirp_dbm, !limit_row_admits(&now, point->eirp_dbm));
        table_add_number(table, point->eirp_dbm - setup->power_dbm, false);
        table_add_number(table, point->eirp_dbm - loss_db,
                         !limit_row_admits(&later, point->eirp_dbm - loss_db));
        table_add_number(table, point->vertical_over_horizontal_db, false);
    }
}

static double percent_within(const struct antenna_pattern *pattern, const struct limit_row *eirp,
                             double loss_db)
{
    double within = 0;
    for (const struct pattern_point *point = pattern->items; point < LIST_END(pattern); point++)
        within += limit_row_admits(eirp, point->eirp_dbm - loss_db);
    return 100 * within / (double)pattern->count;
}

/* With four azimuths a beacon is usually above its ground plane, where less is asked of it. */
static void judge_share(const struct antenna_pattern *pattern, struct limit_row eirp,
                        double loss_db, const struct worksheet_setup *setup,
                        const struct limit *limit, struct worksheet *worksheet)
{
    double percent = percent_within(pattern, &eirp, loss_db);
    struct limit_row *row = worksheet_add_row(worksheet, limit);
    limit_row_add(row, percent);
    limit_row_judge(row, "");
    bool may_be_raised =
        isnan(setup->lower_dbm) && pattern_ring_size(pattern, 0) == FEWEST_AZIMUTHS;
    eirp.limit.lower = RAISED_LOWER_DBM;
    if (row->outcome == OUTCOME_FAIL && may_be_raised &&
        limit_row_admits(row, percent_within(pattern, &eirp, loss_db)))
        limit_row_settle(row, OUTCOME_NOT_MEASURED,
                         "it passes only above a ground plane: give the lower limit, which is "
                         "%g dBm there and else %g",
                         RAISED_LOWER_DBM, LOWER_DBM);
    worksheet_add_value(worksheet,
                        (struct worksheet_value){limit->key, limit->label, "%", 1, percent});
}

/* The reports print the extremes at the end of life, and have approved a beacon whose points then
 * fall a little short. So that share always has the labs' allowance, and needing it is a warning.
 */
static void judge_points(const struct antenna_pattern *pattern, const struct limit_row *eirp,
                         const struct worksheet_setup *setup, struct worksheet *worksheet)
{
    double loss_db = setup->power_dbm - setup->eol_power_dbm;
    struct limit_row allowed = *eirp, strict = *eirp;
    allowed.allowance = ANTENNA_ALLOWANCE_DB;
    strict.allowance = 0;
    judge_share(pattern, *eirp, 0, setup, &ANTENNA_WITHIN, worksheet);
    judge_share(pattern, allowed, loss_db, setup, &ANTENNA_WITHIN_EOL, worksheet);
    double strict_percent = percent_within(pattern, &strict, loss_db);
    if (strict_percent < LEAST_WITHIN_PERCENT &&
        strict_percent < percent_within(pattern, &allowed, loss_db))
        string_list_add(&worksheet->warnings,
                        "At the end of life, points are judged with an allowance of %g dB. Without "
                        "it, %.1f %% are within the limits.",
                        ANTENNA_ALLOWANCE_DB, strict_percent);
}

/* Right-hand circular polarisation is allowed too, but two voltages cannot show its hand. */
static void judge_polarisation(double percent, struct worksheet *worksheet)
{
    struct limit_row *row = worksheet_add_row(worksheet, &POLARISATION);
    row->optional = true;
    limit_row_add(row, percent);
    if (percent >= LINEAR_PERCENT)
        limit_row_settle(row, OUTCOME_PASS, "linear");
    else
        limit_row_settle(row, OUTCOME_NOT_MEASURED,
                         isnan(percent)
                             ? "needs the vertical and the horizontal voltage"
                             : "not linear, so it must be shown to be right-hand circular");
}

static void find_polarisation(const struct antenna_pattern *pattern,
                              const struct worksheet_setup *setup, struct worksheet *worksheet)
{
    double known = 0, linear = 0;
    for (size_t i = 0; i < pattern->count; i++) {
        known += !isnan(pattern->items[i].vertical_over_horizontal_db);
        linear += pattern->items[i].vertical_over_horizontal_db >= LINEAR_DB - 1e-9;
    }
    double percent = known > 0 ? 100 * linear / known : NAN;
    const char *stated =
        setup->printed ? setup->printed->sheet.items->cells[PRINTED_POLARISATION] : NULL;
    worksheet_add_value(worksheet,
                        (struct worksheet_value){
                            "linear_percent", "Vertical 10 dB over horizontal",
                            percent >= LINEAR_PERCENT ? "%: linear" : "%: not linear", 1, percent});
    judge_polarisation(percent, worksheet);
    if (stated && known > 0 &&
        (strncasecmp(stated, "linear", 6) == 0) != (percent >= LINEAR_PERCENT))
        string_list_add(&worksheet->disagreements,
                        "Polarisation: the sheet has '%s', and %.0f %% of its points are linear.",
                        stated, percent);
}

static void judge_vswr(const struct worksheet_setup *setup, struct worksheet *worksheet)
{
    struct limit_row *row = worksheet_add_row(worksheet, &ANTENNA_VSWR);
    row->optional = true;
    if (setup->generation == 2)
        row->limit.source = "T.018 2.4.3";
    limit_row_add(row, setup->vswr);
    limit_row_judge(row, "it is not given");
}

/* An extreme beyond its limit fails only with the points' share, as a tenth of them may stray. The
 * second generation's limits change with the elevation. */
static void judge_extreme(struct worksheet *worksheet, struct limit limit, double dbm,
                          bool has_limit)
{
    bool too_many_stray = worksheet_verdict(worksheet) == VERDICT_FAIL;
    struct limit_row *row = worksheet_add_row(worksheet, &limit);
    limit_row_add(row, dbm);
    limit_row_judge(row, "");
    if (!has_limit) {
        row->limit.lower = -INFINITY;
        row->limit.upper = INFINITY;
        limit_row_settle(row, OUTCOME_NOT_APPLICABLE, "its limit depends on the elevation");
    } else if (row->outcome == OUTCOME_FAIL && !too_many_stray) {
        limit_row_settle(
            row, OUTCOME_PASS,
            "beyond the limit, but enough of the points are within it or its allowance of %.0f dB",
            ANTENNA_ALLOWANCE_DB);
    }
}

/* The report of 2000 takes the loss from both extremes. Later ones take the worse of the two. */
static void find_extremes(const struct limit_row *eirp, const struct worksheet_setup *setup,
                          struct worksheet *worksheet)
{
    double loss_db = setup->power_dbm - setup->eol_power_dbm;
    bool from_both = setup->edition == EDITION_2000;
    const struct worksheet_value values[] = {
        {"loss_db", "Loss at end of life", "dB", 2, loss_db},
        {"eirp_max_eol_dbm", ANTENNA_GREATEST_EOL.label, "dBm", 2,
         eirp->greatest - (from_both ? loss_db : fmin(loss_db, 0))},
        {"eirp_min_eol_dbm", ANTENNA_LEAST_EOL.label, "dBm", 2,
         eirp->least - (from_both ? loss_db : fmax(loss_db, 0))},
    };
    for (int i = 0; i < 3; i++) {
        worksheet_add_value(worksheet, values[i]);
        worksheet_compare(worksheet, printed(setup, PRINTED_LOSS + i), values[i].value,
                          FORMULA_SLACK_DB, "%s", values[i].label);
    }
    struct limit greatest = ANTENNA_GREATEST_EOL, least = ANTENNA_LEAST_EOL;
    greatest.upper = eirp->limit.upper;
    least.lower = eirp->limit.lower;
    worksheet_report_row(worksheet, "eirp_loss", values[0]);
    judge_extreme(worksheet, greatest, values[1].value, setup->generation != 2);
    judge_extreme(worksheet, least, values[2].value, setup->generation != 2);
}

static bool fill(const struct sheet *sheet, const struct worksheet_setup *setup,
                 struct worksheet *worksheet, struct error *error)
{
    bool second = setup->generation == 2;
    struct limit limit = {"eirp",
                          "EIRP",
                          "dBm",
                          2,
                          second                    ? SECOND_EIRP_LOWER_DBM
                          : isnan(setup->lower_dbm) ? LOWER_DBM
                                                    : setup->lower_dbm,
                          second                    ? SECOND_EIRP_UPPER_DBM
                          : isnan(setup->upper_dbm) ? UPPER_DBM
                                                    : setup->upper_dbm,
                          "test reports"};
    struct limit_row eirp = limit_row_start(&limit);
    eirp.allowance = setup->allowance ? ANTENNA_ALLOWANCE_DB : 0;
    if (isnan(setup->power_dbm + setup->eol_power_dbm))
        worksheet_expect(worksheet,
                         error_set(error, "the antenna needs --power and --eol-power, in dBm"),
                         error);
    if (second && !isnan(fmin(setup->lower_dbm, setup->upper_dbm)))
        return error_set(error, "the second generation's limits are those of C/S T.018 Table 2.5: "
                                "leave out --lower and --upper");
    if (limit.lower >= limit.upper)
        return error_set(error, "the lower limit must be under the upper");
    struct antenna_pattern pattern = {0};
    bool read = read_pattern(sheet, setup, worksheet, &pattern, error);
    if (read) {
        worksheet->title = "Antenna characteristics";
        worksheet->source =
            second ? "C/S T.018 2.4.2" : "C/S T.001 2.3.3, by the method of test reports";
        worksheet_add_fact(worksheet, "Power", "%.2f dBm", setup->power_dbm);
        worksheet_add_fact(worksheet, "At end of life", "%.2f dBm", setup->eol_power_dbm);
        worksheet_add_fact(worksheet, "Limits of the EIRP", "%s dBm%s",
                           limit_row_limits(&eirp).text,
                           second ? "; at most 44 from 55°, and at least 33 from 65°" : "");
        if (!isnan(setup->factor_db))
            worksheet_add_fact(worksheet, "Factor and cable loss", "%g dB", setup->factor_db);
        list_points(&pattern, setup, second ? eirp.allowance : ANTENNA_ALLOWANCE_DB, &eirp,
                    worksheet->tables);
        (second ? second_eirp_judge : judge_points)(&pattern, &eirp, setup, worksheet);
        list_grid(&pattern, &eirp, worksheet);
        find_extremes(&eirp, setup, worksheet);
        find_polarisation(&pattern, setup, worksheet);
        judge_vswr(setup, worksheet);
        check_grid(&pattern, list_rings(&pattern, setup, worksheet), setup, worksheet);
        pattern_plot(&worksheet->figures, &pattern, limit.lower, limit.upper);
    }
    if (setup->printed)
        read_notes_as_warnings(&setup->printed->notes, "The lab's results", &worksheet->warnings);
    free(pattern.items);
    return read;
}

/* A grid's headings name both angles too, but not what was measured. */
static bool is_in_columns(const struct sheet *sheet)
{
    return (sheet->has[AZIMUTH] || sheet->has[ELEVATION]) &&
           (sheet->has[EIRP] || sheet->has[VERTICAL]);
}

const struct worksheet_kind WORKSHEET_ANTENNA = {"antenna", COLUMNS, fill, is_in_columns,
                                                 antenna_grid_recast};
